package sheldon.mission.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.contract.Assertion;
import sheldon.contract.Config;
import sheldon.contract.ContractAndConfig;
import sheldon.contract.HiddenCheckText;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.proof.Evidence;

/**
 * Keeps a mission's hidden checks from its Workers. From the first approval on, the whole contract is in the git folder,
 * and whatever is written into the project goes through here first.
 */
public final class HiddenChecks {
    /** What stands for a hidden command. */
    public static final String HIDDEN = "(hidden)";

    /** A shorter line of a command, such as {@code set -e}, gives nothing away. */
    private static final int SHORTEST_MASKED = 12;

    private final Path file;

    /**
     * The whole contract.
     *
     * @param revealed the commands that Workers may now see. A new command under an old id is hidden again.
     */
    record Stored(String contract, List<String> revealed) {
        List<Assertion.Check> checks() {
            return ContractAndConfig.sealed(contract, Config.parse(""))
                    .contract()
                    .checks();
        }

        List<Assertion.Check> concealed() {
            return checks().stream()
                    .filter(check -> check.hidden() && !revealed.contains(check.command()))
                    .toList();
        }
    }

    public HiddenChecks(Project project, String missionId) {
        this.file = SealedStore.root(project).resolveSibling("hidden").resolve(missionId);
    }

    /** Whether the mission has had hidden checks since an approval. */
    boolean exist() {
        return Files.exists(file);
    }

    /** The checks of which a Worker may see only the description. */
    public Set<String> concealedIds() {
        return stored().stream()
                .flatMap(stored -> stored.concealed().stream())
                .map(Assertion::id)
                .collect(Collectors.toSet());
    }

    /** The contract as a Worker may see it. */
    public String concealInContract(String contract) {
        Set<String> ids = concealedIds();
        return ids.isEmpty() ? contract : HiddenCheckText.conceal(contract, ids);
    }

    /** The whole contract, from one that may have stubs. */
    public String restore(String contract) {
        return stored().map(Stored::contract)
                .map(whole ->
                        contract.equals(concealInContract(whole)) ? whole : HiddenCheckText.restore(contract, whole))
                .orElse(contract);
    }

    /** A run as a Worker may see it. */
    public Evidence conceal(Evidence evidence) {
        Set<String> ids = concealedIds();
        return evidence.withResults(evidence.results().stream()
                .map(result -> ids.contains(result.id()) ? result.withoutDetails(HIDDEN) : result)
                .toList());
    }

    /** Masks the hidden commands that a text quotes, whole or by the line. */
    public UnaryOperator<String> masker() {
        List<String> quotes = stored().map(HiddenChecks::quotes).orElse(List.of());
        return text -> quotes.stream().reduce(text, (masked, quote) -> masked.replace(quote, HIDDEN));
    }

    private static List<String> quotes(Stored stored) {
        List<Assertion.Check> concealed = stored.concealed();
        String visible = stored.checks().stream()
                .filter(check -> !concealed.contains(check))
                .map(Assertion.Check::command)
                .collect(Collectors.joining("\n"));
        return concealed.stream()
                .map(Assertion.Check::command)
                .flatMap(command -> Stream.concat(
                        Stream.of(command.strip(), DisplayText.line(command, 120)),
                        command.lines().map(String::strip).filter(line -> line.length() >= SHORTEST_MASKED)))
                .filter(quote -> !visible.contains(quote))
                .toList();
    }

    /** From now on, this whole contract's hidden checks are concealed. */
    void keep(ContractAndConfig terms) {
        if (exist() || terms.contract().checks().stream().anyMatch(Assertion.Check::hidden)) {
            EncodedJson.write(
                    file,
                    new Stored(terms.text(), stored().map(Stored::revealed).orElse(List.of())),
                    true);
        }
    }

    void reveal(Collection<String> ids) {
        stored().ifPresent(stored -> {
            List<String> more = stored.concealed().stream()
                    .filter(check -> ids.contains(check.id()))
                    .map(Assertion.Check::command)
                    .toList();
            EncodedJson.write(
                    file,
                    new Stored(
                            stored.contract(),
                            Stream.concat(stored.revealed().stream(), more.stream())
                                    .toList()),
                    true);
        });
    }

    /** For a mission that carries on from another. */
    public void copyFrom(HiddenChecks earlier) {
        earlier.stored().ifPresent(stored -> EncodedJson.write(file, stored, true));
    }

    private Optional<Stored> stored() {
        return EncodedJson.readIfSound(file, Stored.class);
    }
}
