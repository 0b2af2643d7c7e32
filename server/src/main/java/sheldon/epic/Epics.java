package sheldon.epic;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.Ids;
import sheldon.io.Lock;
import sheldon.io.ParseException;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.io.TextFiles;
import sheldon.io.Times;
import sheldon.io.UsageException;

/** The project's epics, one folder each under {@code .epics/}. Reading writes nothing. */
public final class Epics {
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,79}");
    private static final String FILE = "epic.md";

    private final Project project;

    /** The epics that can be read, newest first, and a sentence for each that cannot. */
    public record Listing(
            int count,
            List<Epic.Summary> epics,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> problems) {}

    public Epics(Project project) {
        this.project = project;
    }

    /** With no id it makes one. */
    public Epic create(@Nullable String id, String brief, List<IssueEdit> issues, @Nullable String body) {
        String name = id == null ? Ids.next() : id.strip();
        String text = body == null ? "\n# Epic " + name + "\n" : body(body);
        return add(new Epic(
                name,
                TextFiles.normalize(brief).strip(),
                Times.timestamp(Times.now()),
                null,
                IssueEdit.apply(issues, List.of()),
                text));
    }

    /** Stores a new epic. It never replaces one. */
    public Epic add(Epic epic) {
        if (!ID.matcher(epic.id()).matches()) {
            throw new UsageException(
                    "`" + DisplayText.line(epic.id(), 80)
                            + "` cannot be an epic's id. Use up to 80 letters, digits, dots, - and _, starting with a letter or digit, or leave it out.");
        }
        String text = EpicWriter.write(epic);
        return locked(() -> {
            // In any letter case: on some disks, two such names are one folder.
            ids().stream()
                    .filter(id -> id.equalsIgnoreCase(epic.id()) && Files.exists(file(id), LinkOption.NOFOLLOW_LINKS))
                    .findFirst()
                    .ifPresent(id -> {
                        throw new RefusalException(
                                "Epic " + id + " exists already. Change it with epic_update, or choose another id.");
                    });
            Disk.write(file(epic.id()), text);
            return epic;
        });
    }

    /** Takes a unique start of the id, in any letter case. */
    public Epic read(String id) {
        String name = resolve(id);
        return parse(name, text(name));
    }

    /** Changes the issues that the edits name and adds the new ones. With no body, the free text stays. */
    public Epic update(String id, List<IssueEdit> edits, @Nullable String body) {
        return editing(id, file -> {
            Epic epic = file.epic();
            Epic changed = epic.with(IssueEdit.apply(edits, epic.issues()), body == null ? epic.body() : body(body));
            file.write(changed);
            return changed;
        });
    }

    /** With a status, only the epics that have such an issue. */
    public Listing list(Issue.@Nullable Status status) {
        var found = new ArrayList<Epic.Summary>();
        var problems = new ArrayList<String>();
        for (String id : ids()) {
            try {
                Epic epic = parse(id, text(id));
                if (status == null || epic.count(status) > 0) {
                    found.add(epic.summary());
                }
            } catch (SheldonException e) {
                problems.add(SheldonException.describe(e));
            }
        }
        found.sort(Comparator.comparing((Epic.Summary epic) -> Objects.requireNonNullElse(epic.createdAt(), ""))
                .thenComparing(Epic.Summary::id)
                .reversed());
        return new Listing(found.size(), found, problems);
    }

    /** The damaged epics, each with its remedy. */
    public List<String> problems() {
        try {
            return list(null).problems();
        } catch (SheldonException e) {
            return List.of(SheldonException.describe(e));
        }
    }

    /** Where the epic is, from the project's root. */
    public String path(Epic epic) {
        return project.relative(file(epic.id()));
    }

    /** The language of the plan that it came from, or else of the project's build files. */
    @Nullable
    String language(Epic epic) {
        return epic.language() == null ? PlanImport.language(project) : epic.language();
    }

    /** Reads an epic and works on it with no other writer in between. */
    <T> T editing(String id, Function<EpicFile, T> work) {
        String name = resolve(id);
        return locked(() -> {
            String text = text(name);
            return work.apply(new EpicFile(file(name), text, parse(name, text)));
        });
    }

    private <T> T locked(Supplier<T> work) {
        return Lock.holding(project.epics().resolve(".lock"), () -> {
            Project.hide(project.epics(), "/.lock", ".*.tmp");
            return work.get();
        });
    }

    /** Only a name that the folder lists is ever used as a path. */
    private String resolve(String id) {
        String wanted = id.strip();
        List<String> all = ids();
        List<String> found = all.stream()
                .filter(name -> !wanted.isEmpty() && name.regionMatches(true, 0, wanted, 0, wanted.length()))
                .toList();
        if (found.isEmpty()) {
            throw new RefusalException("There is no epic " + DisplayText.line(id, 80) + ". "
                    + (all.isEmpty()
                            ? "Start one with /sheldon:epic-new."
                            : "The epics are: " + DisplayText.list(all) + "."));
        }
        return found.size() == 1 || found.contains(wanted)
                ? found.get(Math.max(0, found.indexOf(wanted)))
                : found.stream()
                        .filter(wanted::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new RefusalException("Several epics start with " + wanted + ": "
                                + DisplayText.list(found) + ". Give more of the id."));
    }

    private List<String> ids() {
        return Disk.list(project.epics()).stream()
                .filter(Files::isDirectory)
                .map(folder -> folder.getFileName().toString())
                .filter(name -> !name.startsWith("."))
                .toList();
    }

    private Path file(String id) {
        Path file = project.epics().resolve(id).resolve(FILE);
        if (!Disk.real(file).startsWith(Disk.real(project.epics()))) {
            throw new RefusalException(project.relative(file) + " is a link that leaves " + Project.EPICS
                    + "/. Put the epic itself there.");
        }
        return file;
    }

    private String text(String id) {
        return TextFiles.readIfPresent(file(id))
                .orElseThrow(() -> new RefusalException(
                        project.relative(file(id)) + " is missing. Restore it from git, or remove its folder."));
    }

    private Epic parse(String id, String text) {
        try {
            return EpicReader.read(id, text);
        } catch (ParseException e) {
            throw e.in(project.relative(file(id)));
        }
    }

    private static String body(String text) {
        return "\n" + TextFiles.normalize(text).strip() + "\n";
    }
}
