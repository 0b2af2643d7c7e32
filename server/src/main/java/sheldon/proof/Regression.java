package sheldon.proof;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Assertion;
import sheldon.contract.Config;
import sheldon.contract.Service;
import sheldon.git.Commit;
import sheldon.git.Commits;
import sheldon.git.Project;
import sheldon.io.Progress;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;

/** Runs what every merged mission promised on HEAD, each distinct command once. */
public final class Regression {
    private Regression() {}

    /** A promise that no longer holds. */
    public record Broken(String mission, String commit, String goal, CheckResult result) {}

    /** The outcome; problems are proofs that could not be read. */
    public record Report(
            boolean ok,
            String commit,
            int missions,
            int assertions,
            int commands,
            int retired,
            List<String> setups,
            List<Broken> broken,
            List<String> problems) {}

    private record Promise(Proof proof, String commit, Assertion.Check assertion) {}

    /** The setup, if given, stands in for the config's, which stands in for those in the proofs. */
    public static Report run(Project project, @Nullable String setup, Progress progress) {
        String head = new Commits(project.git())
                .resolve("HEAD")
                .orElseThrow(() -> new RefusalException("There is no commit yet. Make one first."));
        var problems = new ArrayList<String>();
        var promises = new ArrayList<Promise>();
        for (Commit commit : Replay.proofsIn(project, head)) {
            try {
                promises.addAll(promises(Proof.in(commit).orElseThrow(), commit.hash()));
            } catch (RefusalException e) {
                problems.add(SheldonException.describe(e));
            }
        }
        var files = new ProofFiles(project.git(), head);
        for (String path : files.paths()) {
            try {
                promises.addAll(promises(files.read(path).proof(), files.arrival(path)));
            } catch (RefusalException e) {
                problems.add(SheldonException.describe(e));
            }
        }
        RetiredChecks retired = RetiredChecks.read(
                project, promises.stream().map(p -> p.proof().mission()).collect(Collectors.toSet()));
        List<Promise> standing = promises.stream()
                .filter(p -> !retired.covers(p.proof().mission(), p.assertion().id()))
                .toList();
        Config config = Config.read(project);
        Map<List<Service>, Map<String, List<Promise>>> runs = standing.stream()
                .collect(Collectors.groupingBy(
                        p -> services(p.proof(), config),
                        LinkedHashMap::new,
                        Collectors.groupingBy(p -> p.assertion().command(), LinkedHashMap::new, Collectors.toList())));
        String chosen = setup == null ? config.setup() : setup;
        List<String> setups = chosen != null
                ? List.of(chosen)
                : standing.stream()
                        .map(p -> p.proof().setup())
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList();
        var broken = new ArrayList<Broken>();
        if (!standing.isEmpty()) {
            try (var scratch = new ScratchWorktree(project, head)) {
                List<String> included = standing.stream()
                        .flatMap(p -> p.proof().workspace().included().stream())
                        .distinct()
                        .toList();
                String newest = standing.get(standing.size() - 1).proof().mission();
                CheckPlace place = scratch.prepare(newest, included, setups, progress)
                        .preparedFor(standing.stream().map(Promise::assertion).toList());
                runs.forEach((services, byCommand) -> broken.addAll(place.run(
                        services, null, progress, session -> broken(session, List.copyOf(byCommand.values())))));
            }
        }
        return new Report(
                broken.isEmpty() && problems.isEmpty(),
                head,
                (int) promises.stream().map(p -> p.proof().mission()).distinct().count(),
                standing.size(),
                runs.values().stream().mapToInt(Map::size).sum(),
                promises.size() - standing.size(),
                setups,
                broken,
                problems);
    }

    private static List<Promise> promises(Proof proof, String commit) {
        return proof.checks().stream()
                .filter(Assertion.Check::canBlock)
                .map(check -> new Promise(proof, commit, check))
                .toList();
    }

    /** As with the setup, the config's service stands in for the one of the same name in a proof. */
    private static List<Service> services(Proof proof, Config config) {
        return proof.workspace().services().stream()
                .map(recorded -> config.services().stream()
                        .filter(service -> service.name().equals(recorded.name()))
                        .findFirst()
                        .orElse(recorded))
                .toList();
    }

    private static List<Broken> broken(CheckSession session, List<List<Promise>> groups) {
        var broken = new ArrayList<Broken>();
        for (int g = 0; g < groups.size(); g++) {
            List<Promise> group = groups.get(g);
            List<CheckResult> results =
                    session.runOnce(group.stream().map(Promise::assertion).toList(), g + 1, groups.size());
            for (int i = 0; i < group.size(); i++) {
                Promise promise = group.get(i);
                if (results.get(i).isRed()) {
                    broken.add(new Broken(
                            promise.proof().mission(),
                            promise.commit(),
                            promise.proof().goal(),
                            results.get(i)));
                }
            }
        }
        return broken;
    }
}
