package sheldon.proof.probe;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.git.Blobs;
import sheldon.git.Change;
import sheldon.git.Git;
import sheldon.git.Globs;
import sheldon.io.DebugLog;
import sheldon.proof.signal.TestLayout;
import sheldon.proof.source.CodeFile;
import sheldon.proof.source.Language;

/** The files that a mission changed, sorted into source, tests and the rest. With no source it starts no git. */
public final class ChangedWork {
    /** Code that documents, configures or describes the product, and that no check is expected to run. */
    private static final Pattern NOT_PRODUCT = Pattern.compile(
            "(?s)(?:docs?|examples?|samples?|bench(?:es|marks?)?)/.*"
                    + "|(?:.*/)?(?:setup\\.py|conftest\\.py|noxfile\\.py|(?:package|module)-info\\.java|\\.[^/]*rc\\.[cm]?js|[^/]*\\.(?:config|conf|d|min)\\.[cm]?[jt]s)");
    /** Taking work out of code that deletes could make it delete something else. */
    private static final Pattern DESTROYS = Pattern.compile(
            "(?i)\\brm\\s+-|rmtree|rm_rf|rimraf|\\brm(?:dir)?(?:Sync)?\\(|unlink|os\\.remove|remove_?(?:all|dir|file)\\w*\\(|Files\\.delete|delete(?:Directory|Recursively)|\\b(?:drop\\s+(?:table|database)|delete\\s+from|truncate\\s+table)\\b");

    private static final int MOST_FILES = 300;
    /** Parsed source takes about fifty times its size, and the heap has 256 MB. */
    private static final int MOST_CHARACTERS = 2 << 20;

    /** Those whose code changed. */
    final List<SourceChange> sources = new ArrayList<>();
    /** Those that got code. */
    final List<SourceChange> tests = new ArrayList<>();
    /** The base's text of each changed file that is not a test; no entry for a new file. */
    final Map<WorkFile, String> before = new HashMap<>();
    /** The changed files that are neither source nor a test. */
    final List<WorkFile> others = new ArrayList<>();
    /** The files in a programming language that are not tests, also those where only names or comments changed. */
    final List<SourceChange> code = new ArrayList<>();

    /** Whether a changed file that is not a test is left as it is, so that the checks may see work that no probe takes away. */
    boolean sparesSome;
    /** How many source files could not be read, or were too many. */
    int unread;

    ChangedWork() {}

    public boolean hasSource() {
        return !sources.isEmpty() || unread > 0;
    }

    /** The git is that of the workspace, which holds the work. */
    public static ChangedWork read(Git git, String base, List<Change> changes, Globs spared) {
        var work = new ChangedWork();
        List<Change> present = changes.stream()
                .filter(change -> change.kind() != Change.Kind.DELETED && !change.isLink() && !change.isSubmodule())
                .toList();
        List<Change> deleted = changes.stream()
                .filter(change -> change.kind() == Change.Kind.DELETED)
                .toList();
        Set<String> moved = deleted.stream().map(Change::blob).collect(Collectors.toSet());
        List<Change> probed = present.stream()
                .filter(change -> !(change.kind() == Change.Kind.ADDED && moved.contains(change.blob())))
                .toList();
        work.sparesSome =
                probed.stream().anyMatch(change -> spared.covers(change.path()) && !TestLayout.isTest(change.path()));
        List<String> paths = probed.stream()
                .map(Change::path)
                .filter(path -> !spared.covers(path))
                .toList();
        if (paths.stream().anyMatch(path -> isSource(git.folder(), path))) {
            work.sort(
                    git,
                    base,
                    paths,
                    deleted.stream()
                            .map(Change::path)
                            .filter(path -> Language.ofPath(path).isPresent())
                            .limit(MOST_FILES)
                            .toList());
        }
        return work;
    }

    private static boolean isSource(Path root, String path) {
        if (TestLayout.isTest(path) || NOT_PRODUCT.matcher(path).matches()) {
            return false;
        }
        return Language.ofPath(path).isPresent()
                || (!path.matches(".*\\.[^/]*")
                        && WorkFile.read(root, path)
                                .flatMap(ChangedWork::language)
                                .isPresent());
    }

    private static Optional<Language> language(WorkFile file) {
        return file.text().indexOf(0) >= 0
                ? Optional.empty()
                : Language.ofPath(file.path()).or(() -> Language.ofScript(file.text()));
    }

    private void sort(Git git, String base, List<String> paths, List<String> deleted) {
        var files = new ArrayList<WorkFile>();
        int characters = 0;
        for (String path : paths.stream()
                .sorted(Comparator.comparing(path -> Language.ofPath(path).isEmpty()))
                .toList()) {
            Optional<WorkFile> file = files.size() < MOST_FILES && characters < MOST_CHARACTERS
                    ? WorkFile.read(git.folder(), path)
                    : Optional.empty();
            int room = MOST_CHARACTERS - characters;
            file = file.filter(read -> read.text().length() <= room);
            file.ifPresent(files::add);
            characters += file.map(read -> read.text().length()).orElse(0);
            sparesSome |= file.isEmpty() && !TestLayout.isTest(path);
            unread += file.isEmpty() && isSource(git.folder(), path) ? 1 : 0;
        }
        var old = new HashMap<String, String>();
        new Blobs(git)
                .read(
                        base,
                        Stream.concat(files.stream().map(WorkFile::path), deleted.stream())
                                .toList())
                .forEach((path, bytes) -> old.put(path, WorkFile.of(path, bytes).text()));
        List<String> gone =
                deleted.stream().filter(old::containsKey).map(old::get).toList();
        var renames = new Renames();
        var parsed = new LinkedHashMap<WorkFile, List<CodeFile>>();
        for (WorkFile file : files) {
            boolean isTest = TestLayout.isTest(file.path());
            Optional<Language> language = language(file)
                    .filter(found -> isTest || !NOT_PRODUCT.matcher(file.path()).matches());
            if (!isTest && old.containsKey(file.path())) {
                before.put(file, old.get(file.path()));
            }
            if (language.isPresent()) {
                guessing(file, () -> {
                    var then = new CodeFile(
                            language.get(),
                            old.containsKey(file.path()) ? old.get(file.path()) : formerSelf(file, gone));
                    var now = new CodeFile(language.get(), file.text());
                    renames.learn(then, now);
                    parsed.put(file, List.of(then, now));
                });
            } else if (!isTest && !file.path().matches("(?:.*/)?\\.git\\w+")) {
                others.add(file);
            }
        }
        parsed.forEach((file, both) -> guessing(
                file, () -> add(new SourceChange(file, renames.applyTo(both.get(0), both.get(1)), both.get(1)))));
    }

    /** Source is read by rules of thumb. A file that defeats them is reported as skipped, and stops no mission. */
    private void guessing(WorkFile file, Runnable reading) {
        try {
            reading.run();
        } catch (IndexOutOfBoundsException | StackOverflowError e) {
            DebugLog.write(() -> "cannot probe " + file.path() + ": " + e);
            sparesSome = true;
            unread++;
        }
    }

    void add(SourceChange change) {
        if (!TestLayout.isTest(change.path())) {
            code.add(change);
            if (change.changesCode()) {
                sources.add(change);
            }
        } else if (!change.definitions.isEmpty()
                || change.hunks.stream()
                        .anyMatch(hunk -> hunk.added().size() > hunk.removed().size())) {
            tests.add(change);
        }
    }

    /** The deleted file that a new one was moved from and then edited; empty text if there is none. */
    private static String formerSelf(WorkFile file, List<String> deleted) {
        List<String> lines = file.text().lines().toList();
        return deleted.stream()
                .filter(text -> Sequences.likeness(text.lines().toList(), lines) > 0.5)
                .findFirst()
                .orElse("");
    }

    /** The small changes to try, the most telling first. In a refactoring, only breaking counts. */
    List<Mutation> mutations(boolean refactor) {
        Set<String> removed = code.stream()
                .flatMap(SourceChange::removedLines)
                .map(CodeLine::code)
                .collect(Collectors.toSet());
        List<CodeLine> defined =
                sources.stream().flatMap(SourceChange::definedLines).toList();
        var all = new ArrayList<Mutation>();
        for (SourceChange source : sources) {
            guessing(source.file, () -> {
                var statements = new StatementMutations(source, removed);
                all.addAll(statements.failures());
                if (!refactor && !addsDeletion(source)) {
                    boolean deletes = DESTROYS.matcher(source.work.text).find();
                    new HunkMutations(source, new Novelty(source, defined))
                            .all().stream()
                                    .filter(undo -> !deletes || undo.way() == Mutation.Way.UNDO)
                                    .forEach(all::add);
                    all.addAll(deletes ? List.of() : statements.drops());
                }
            });
        }
        var seen = new HashSet<List<Object>>();
        return all.stream()
                .sorted(Comparator.comparing(Mutation::way)
                        .thenComparingInt(mutation ->
                                mutation.way() == Mutation.Way.UNDO ? mutation.lastLine() - mutation.line() : 0))
                .filter(mutation -> seen.add(List.of(mutation.source().path(), mutation.splices())))
                .toList();
    }

    private static boolean addsDeletion(SourceChange source) {
        return source.addedLines()
                .anyMatch(line -> DESTROYS.matcher(source.work.text.substring(
                                source.work.startOf(line.number()), source.work.startOf(line.number() + 1)))
                        .find());
    }
}
