package sheldon.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import sheldon.io.DisplayText;

/** How a command ended, and what the model was asked meanwhile. */
public record Run(int exit, String out, String err, List<Request> requests) {
    /** This run, which must have succeeded. */
    public Run ok() {
        assertThat(exit).as("%s", this).isZero();
        return this;
    }

    public List<Request> requests(String marker) {
        return requests.stream()
                .filter(request -> request.marker().equals(marker))
                .toList();
    }

    public List<ToolCall> calls() {
        return ToolCall.in(requests);
    }

    /** The calls of the agent that followed this marker's script. */
    public List<ToolCall> calls(String marker) {
        return calls().stream().filter(call -> call.marker().equals(marker)).toList();
    }

    /** The last call of a tool. */
    public ToolCall call(String tool) {
        return calls().stream()
                .filter(call -> call.tool().equals(tool))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new AssertionError("No call of " + tool + " in " + this));
    }

    @Override
    public String toString() {
        return "exit " + exit + "\n" + out + err
                + calls().stream()
                        .map(call -> "\n" + DisplayText.line(call.toString(), 600))
                        .collect(Collectors.joining());
    }
}
