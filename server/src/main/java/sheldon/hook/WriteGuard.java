package sheldon.hook;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.app.Sheldon;
import sheldon.git.Globs;
import sheldon.git.Project;
import sheldon.mission.Missions;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Role;

/** Objects to a write that the server would refuse later, or that would land in the wrong place. */
final class WriteGuard {
    private static final String VALIDATOR_WRITES_NOTHING =
            "the Validator changes nothing. Put what should change in your findings; scratch files go in a"
                    + " `mktemp -d` folder, by shell.";

    private final Project project;
    private final Missions missions;
    private final RecordPaths records;
    private final Caller caller;

    WriteGuard(Sheldon sheldon, Caller caller) {
        this.project = sheldon.project();
        this.missions = sheldon.missions();
        this.records = new RecordPaths(project, missions);
        this.caller = caller;
    }

    /** A write by an editing tool. */
    Stream<HookReply> edit(Path file) {
        return caller.is(Role.VALIDATOR)
                ? Stream.concat(Stream.of(HookReply.deny(HookId.READ_ONLY, VALIDATOR_WRITES_NOTHING)), write(file))
                : write(file);
    }

    Stream<HookReply> write(Path file) {
        var replies = new ArrayList<HookReply>();
        if (records.isLive(file) || isSealedAgainstCaller(file)) {
            replies.add(HookReply.deny(
                    HookId.RECORDS,
                    project.relative(file) + " is one of Sheldon's records, which change only through its tools (a"
                            + " contract through write_contract, before approval). A Worker that cannot meet the"
                            + " contract hands off with blocked."));
        } else if (file.startsWith(project.root())) {
            if (caller.is(Role.VALIDATOR)) {
                replies.add(HookReply.deny(HookId.READ_ONLY, VALIDATOR_WRITES_NOTHING));
            }
            if (caller.is(Role.WORKER)) {
                misplaced(file).ifPresent(reason -> replies.add(HookReply.deny(HookId.WORKSPACE, reason)));
            }
            caller.jobs().forEach(job -> protection(job, file).ifPresent(replies::add));
        }
        return replies.stream();
    }

    private boolean isSealedAgainstCaller(Path file) {
        return caller.hasRole()
                ? records.isOwn(file)
                : file.equals(project.config()) && !caller.jobs().isEmpty();
    }

    private Optional<String> misplaced(Path file) {
        Caller.Job job = caller.job().orElse(null);
        if (job == null) {
            return missions.live().stream().anyMatch(Mission::holdsWorkspace)
                    ? Optional.of("it is not clear which workspace is yours. Call read with your mission id, and write"
                            + " only while that mission is implementing.")
                    : Optional.empty();
        }
        String path = job.relative(file).orElse(null);
        if (path == null) {
            Path other = RecordPaths.worktreeOf(project.root(), file).orElse(project.root());
            return Optional.of(file + " is in "
                    + (other.equals(project.root()) ? "the person's checkout" : "another mission's worktree")
                    + ". Your workspace is " + job.workspace() + ": write "
                    + job.workspace().resolve(other.relativize(file)) + " instead.");
        }
        return missions.isUsersFile(job.mission(), path)
                ? Optional.of(path + " is an untracked file of the person's, and git has no copy of it. Use another"
                        + " name, or hand off with blocked if the work needs this one.")
                : Optional.empty();
    }

    private static Optional<HookReply> protection(Caller.Job job, Path file) {
        var protect = new Globs(job.terms().contract().protect());
        return job.relative(file)
                .filter(path -> !path.isEmpty())
                .filter(path -> protect.covers(path) || (Files.isDirectory(file) && protect.covers(path + "/*")))
                .map(path -> HookReply.deny(
                        HookId.PROTECT,
                        path + " is protected in mission "
                                + job.mission().id()
                                + ", and a change to it cannot land. If the work needs one, hand off with blocked and"
                                + " say why."));
    }
}
