package sheldon.gc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.contract.Config;
import sheldon.git.Commits;
import sheldon.git.Git;
import sheldon.mission.state.MissionSummary;

/** Counts the commits behind each of many tips that are on no local branch but those of missions, with one git. */
final class UnmergedCommitCounter {
    private final Map<String, Node> commits = new HashMap<>();
    private int walk;

    private static final class Node {
        final List<Node> parents = new ArrayList<>(1);
        int lastWalk;
    }

    UnmergedCommitCounter(Git git, List<MissionSummary> missions, Collection<String> tips) {
        if (tips.isEmpty()) {
            return;
        }
        // The user's own branches may start like those of missions, as with feat/. They do not end in an id.
        List<String> ofMissions = Stream.concat(
                        Stream.of(Config.USUAL_PREFIX + "*"),
                        missions.stream()
                                .map(mission -> mission.branch()
                                        .replace(
                                                mission.id(),
                                                "[0-9A-Z]".repeat(mission.id().length()))))
                .distinct()
                .toList();
        new Commits(git).notOnBranches(tips, ofMissions).forEach(hashes -> {
            var node = new Node();
            hashes.stream().skip(1).map(commits::get).filter(Objects::nonNull).forEach(node.parents::add);
            commits.put(hashes.get(0), node);
        });
    }

    int behind(String tip) {
        var next = new ArrayDeque<Node>();
        Optional.ofNullable(commits.get(tip)).ifPresent(next::push);
        int count = 0;
        walk++;
        while (!next.isEmpty()) {
            Node node = next.pop();
            if (node.lastWalk != walk) {
                node.lastWalk = walk;
                count++;
                node.parents.forEach(next::push);
            }
        }
        return count;
    }
}
