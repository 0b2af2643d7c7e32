package sheldon.proof;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.contract.Contract;
import sheldon.contract.Service;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.scan.Secrets;

/**
 * What a proof records of the runs besides their checks.
 *
 * @param included the patterns of {@code .worktreeinclude}
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record ProofWorkspace(List<Service> services, List<String> included, List<HashedFile> artifacts) {
    private static final Pattern LINE = Pattern.compile("(before|after) ([0-9a-f]{64}) ([a-z0-9-]+)/(.*)");
    private static final int LONGEST_NAME = 200;

    /** The run on the base, or the run on the tree that landed. */
    public enum Run {
        BEFORE,
        AFTER
    }

    /** An artifact that was kept. */
    public record HashedFile(Run run, String check, String name, String sha256) {
        String line() {
            return EnumNames.of(run) + " " + sha256 + " " + check + "/" + name;
        }

        static Optional<HashedFile> parse(String line) {
            Matcher parts = LINE.matcher(line);
            return parts.matches()
                    ? EnumNames.parse(Run.class, parts.group(1))
                            .map(run -> new HashedFile(run, parts.group(3), parts.group(4), parts.group(2)))
                    : Optional.empty();
        }
    }

    static ProofWorkspace of(Contract contract, Evidence before, Evidence after) {
        return new ProofWorkspace(
                contract.services(),
                after.included().stream().map(DisplayText::visible).toList(),
                Stream.concat(hashes(Run.BEFORE, before), hashes(Run.AFTER, after))
                        .toList());
    }

    private static Stream<HashedFile> hashes(Run run, Evidence evidence) {
        return evidence.results().stream()
                .flatMap(result -> result.artifacts().stream()
                        .flatMap(artifact -> Stream.ofNullable(artifact.sha256())
                                .map(hash -> new HashedFile(
                                        run,
                                        result.id(),
                                        DisplayText.line(Secrets.mask(artifact.name()), LONGEST_NAME),
                                        hash))));
    }
}
