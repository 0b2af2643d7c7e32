package sheldon.git;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheldon.io.Exec;
import sheldon.io.ParseException;
import sheldon.io.TextFiles;

/** Reads files as commits have them. */
public final class Blobs {
    private static final Pattern HEADER = Pattern.compile("\\p{XDigit}+ (\\w+) (\\d+)");

    private final Git git;

    public Blobs(Git git) {
        this.git = git;
    }

    /** Empty where the commit has no such file. */
    public Optional<String> text(String commit, String path) {
        Exec.Result result = git.attempt("cat-file", "blob", commit + ":" + path);
        return result.ok() ? Optional.of(result.out()) : Optional.empty();
    }

    /** Many files with one process. Each request is a line {@code commit:path}; the sink reads git's batch format. */
    public void stream(String requests, Exec.Sink sink) {
        git.stream(requests, sink, "cat-file", "--batch");
    }

    /** The content of each path. One that is no file in the commit, or is over the limit for text, is left out. */
    public Map<String, byte[]> read(String commit, List<String> paths) {
        var found = new HashMap<String, byte[]>();
        read(List.of(commit), paths.stream().map(path -> commit + ":" + path).toList())
                .forEach((name, bytes) -> found.put(name.substring(commit.length() + 1), bytes));
        return found;
    }

    /** One text file as each of the commits has it, decoded as a file on the disk would be. */
    public List<Optional<String>> textAtEach(List<String> revisions, String path) {
        List<String> commits = revisions.stream()
                .map(name -> RefFiles.commit(
                                git,
                                name.equals("HEAD")
                                        ? RefFiles.branch(git)
                                                .map(Branches::ref)
                                                .orElse(name)
                                        : name)
                        .orElse(name))
                .toList();
        List<String> names = commits.stream().map(commit -> commit + ":" + path).toList();
        Map<String, byte[]> found = read(commits, names);
        try {
            return names.stream()
                    .map(name -> Optional.ofNullable(found.get(name)).map(TextFiles::decode))
                    .toList();
        } catch (ParseException e) {
            throw e.in(path);
        }
    }

    private Map<String, byte[]> read(List<String> commits, List<String> names) {
        List<String> asked = names.stream()
                .filter(name -> name.chars().noneMatch(Character::isISOControl))
                .toList();
        var found = new HashMap<String, byte[]>();
        KnownOutputs.stream(
                git,
                commits,
                asked.stream().map(name -> name + "\n").collect(Collectors.joining()),
                in -> {
                    for (String name : asked) {
                        Matcher header = HEADER.matcher(line(in));
                        if (header.matches()) {
                            long size = Long.parseLong(header.group(2));
                            boolean wanted = header.group(1).equals("blob") && size <= TextFiles.MAX_BYTES;
                            if (wanted) {
                                found.put(name, in.readNBytes((int) size));
                            }
                            for (long left = wanted ? 1 : size + 1; left > 0; left -= TextFiles.MAX_BYTES) {
                                in.readNBytes((int) Math.min(left, TextFiles.MAX_BYTES));
                            }
                        }
                    }
                },
                "cat-file",
                "--batch");
        return found;
    }

    private static String line(InputStream in) throws IOException {
        var line = new ByteArrayOutputStream();
        for (int b = in.read(); b >= 0 && b != '\n'; b = in.read()) {
            line.write(b);
        }
        return line.toString(StandardCharsets.UTF_8);
    }
}
