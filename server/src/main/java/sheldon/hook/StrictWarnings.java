package sheldon.hook;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.app.Sheldon;
import sheldon.git.Blobs;
import sheldon.git.Git;
import sheldon.git.WorkingCopy;
import sheldon.io.DisplayText;
import sheldon.io.ParseException;
import sheldon.io.TextFiles;
import sheldon.mission.store.MissionFolder;
import sheldon.scan.Secret;
import sheldon.scan.Secrets;

/** The strict profile's warnings about what a Worker has added: secrets, debug prints and stray notes. */
final class StrictWarnings {
    private static final int MOST_FILES = 200;
    private static final int MOST_WARNINGS = 20;
    private static final Pattern PROSE = Pattern.compile("(?i).*\\.(md|txt|rst|adoc)");
    private static final Pattern DEBUG_PRINT = Pattern.compile(
            "\\bconsole\\.(log|debug|trace)\\(|^\\s*debugger\\b|\\bSystem\\.(out|err)\\.print|\\.printStackTrace\\(\\)"
                    + "|\\bdbg!\\(|^\\s*(print|println|pprint|debugPrint|breakpoint|var_dump)\\(|\\bpdb\\.set_trace\\("
                    + "|\\bbinding\\.(pry|irb)\\b|^\\s*byebug\\b|\\bfmt\\.Print(ln|f)?\\(|\\b(Console|Debug)\\.WriteLine\\(");
    private static final Pattern NOTES = Pattern.compile(
            "(?i)(.*[-_])?(notes?|todo|scratch|summary|plan|findings|progress|draft|temp|tmp|wip)([-_].*)?\\.(md|txt)"
                    + "|.*\\.(bak|orig|rej|tmp)");

    private final Caller.Job job;
    private final Git git;
    private final MissionFolder folder;
    private final Secrets secrets;

    StrictWarnings(Sheldon sheldon, Caller.Job job) {
        this.job = job;
        this.git = sheldon.project().git().in(job.workspace());
        this.folder = sheldon.missions().folder(job.mission().id());
        this.secrets = new Secrets(job.terms().config().allowSecrets());
    }

    /** For one file, or with none named, for all that differ from the base. */
    Stream<HookReply> of(@Nullable String path) {
        Stream<String> paths = path != null
                ? Stream.of(path)
                : Stream.concat(
                        new WorkingCopy(git).changedSince(job.mission().baseCommit()).stream(),
                        folder.touched(job.workspace()).stream());
        return paths.distinct().limit(MOST_FILES).flatMap(this::inFile).limit(MOST_WARNINGS);
    }

    private Stream<HookReply> inFile(String path) {
        Path file = job.workspace().resolve(path);
        if (!Files.isRegularFile(file)) {
            return Stream.empty();
        }
        Optional<String> base = new Blobs(git).text(job.mission().baseCommit(), path);
        var replies = new ArrayList<HookReply>();
        secrets.inName(path).ifPresent(secret -> replies.add(warning(secret)));
        if (base.isEmpty()
                && !path.startsWith("docs/")
                && NOTES.matcher(file.getFileName().toString()).matches()) {
            replies.add(
                    HookReply.note(
                            HookId.STRAY_NOTES,
                            path
                                    + " looks like working notes. Unless the goal asks for it, remove it: notes go in the handoff."));
        }
        Set<String> old = base.orElse("").lines().collect(Collectors.toSet());
        List<String> lines = lines(file);
        for (int i = 0; i < lines.size(); i++) {
            if (!old.contains(lines.get(i))) {
                secrets.inLine(path, i + 1, lines.get(i)).forEach(secret -> replies.add(warning(secret)));
                if (!PROSE.matcher(path).matches()
                        && DEBUG_PRINT.matcher(lines.get(i)).find()) {
                    replies.add(HookReply.note(
                            HookId.DEBUG_PRINTS,
                            path + ":" + (i + 1)
                                    + " looks like a debug print. Remove it unless it is the product's output."));
                }
            }
        }
        return replies.stream();
    }

    private static HookReply warning(Secret secret) {
        return HookReply.note(
                HookId.SECRETS,
                DisplayText.place(secret.file(), secret.line()) + " holds what looks like a secret (" + secret.rule()
                        + "). Remove it before you commit: handoff refuses it, in any commit.");
    }

    /** A binary or huge file is left to the server, which reads all of it. */
    private static List<String> lines(Path file) {
        try {
            return TextFiles.read(file).lines().toList();
        } catch (ParseException e) {
            return List.of();
        }
    }
}
