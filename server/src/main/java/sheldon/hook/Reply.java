package sheldon.hook;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import sheldon.io.Json;
import sheldon.io.Words;

/** What one hook says to the host. */
record Reply(HookId hook, Kind kind, String text) {
    /** The strongest first. */
    enum Kind {
        DENY,
        ASK,
        ALLOW,
        SEND_BACK,
        NOTE
    }

    static Reply deny(HookId hook, String reason) {
        return new Reply(hook, Kind.DENY, reason);
    }

    static Reply ask(HookId hook, String question) {
        return new Reply(hook, Kind.ASK, question);
    }

    static Reply note(HookId hook, String text) {
        return new Reply(hook, Kind.NOTE, text);
    }

    /** The strongest of the replies as the host's JSON; an empty text where there are none. */
    static String render(String event, List<Reply> replies) {
        if (replies.isEmpty()) {
            return "";
        }
        Kind kind = Collections.min(replies.stream().map(Reply::kind).toList());
        String text = Words.cut(
                Words.visible(replies.stream()
                        .filter(reply -> reply.kind == kind)
                        .map(Reply::text)
                        .distinct()
                        .collect(Collectors.joining("\n", "Sheldon: ", ""))),
                8000);
        ObjectNode output = Json.object();
        if (kind == Kind.SEND_BACK) {
            return output.put("decision", "block").put("reason", text).toString();
        }
        ObjectNode specific = output.putObject("hookSpecificOutput").put("hookEventName", event);
        if (kind == Kind.NOTE) {
            specific.put("additionalContext", text);
        } else {
            specific.put("permissionDecision", Words.name(kind)).put("permissionDecisionReason", text);
        }
        return output.toString();
    }
}
