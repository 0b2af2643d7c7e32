package sheldon.skills;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.nodes.ScalarNode;
import sheldon.io.EnvironmentException;
import sheldon.io.Frontmatter;
import sheldon.io.Hashes;
import sheldon.io.Json;
import sheldon.io.ParseException;
import sheldon.io.SheldonException;
import sheldon.io.TextFiles;
import sheldon.io.Yaml;

/**
 * A skill's file as Claude Code reads it. Claude Code is silent where that is not what the author meant; here each
 * such place is one of the {@code problems}. Text that is not given is empty.
 *
 * @param userOnly whether only a person can start it, so that no model sees its description
 * @param conditional whether {@code paths} keeps it out of a request until a matching file is touched
 */
record SkillText(
        String name,
        String description,
        String whenToUse,
        boolean userOnly,
        boolean conditional,
        String body,
        int bodyLine,
        String hash,
        List<SkillProblem> problems) {
    private static final Pattern NEEDS_QUOTES =
            Pattern.compile("^([\\w-]+): +(?![ \"'])(?=.*(?:[{}\\[\\]*&#!|>%@`]|: ))(.+)$", Pattern.MULTILINE);

    /** Never throws: a file that cannot be read has that as its problem. */
    static SkillText read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return of(in.readNBytes(TextFiles.MAX_BYTES + 1));
        } catch (IOException e) {
            return plain(
                    "",
                    "",
                    List.of(new SkillProblem(1, SheldonException.describe(EnvironmentException.of("read", file, e)))));
        }
    }

    static SkillText of(byte[] bytes) {
        String raw = new String(bytes, UTF_8);
        String text = TextFiles.normalize(raw);
        var problems = new ArrayList<SkillProblem>();
        try {
            text = TextFiles.decode(bytes);
            if (!TextFiles.charset(bytes).equals(UTF_8)) {
                problems.add(new SkillProblem(1, "Claude Code cannot read UTF-16. Save the file as UTF-8."));
            } else if (raw.contains("\r") && !raw.contains("\n")) {
                problems.add(
                        new SkillProblem(1, "Claude Code cannot read CR line ends. Save the file with LF or CRLF."));
            }
        } catch (ParseException e) {
            problems.add(new SkillProblem(e.line(), e.reason()));
        }
        String hash = Hashes.sha256(text).substring(0, 12);
        try {
            Optional<Frontmatter> front = Frontmatter.of(text);
            if (front.isPresent() && front.get().above().isEmpty()) {
                return parse(front.get(), hash, problems);
            }
            front.ifPresent(ignored -> problems.add(new SkillProblem(
                    1, "Claude Code ignores frontmatter that does not start on line 1. Remove what is above it.")));
        } catch (ParseException e) {
            problems.add(new SkillProblem(e.line(), e.reason()));
        }
        return plain(text, hash, problems);
    }

    private static SkillText plain(String text, String hash, List<SkillProblem> problems) {
        return new SkillText("", "", "", false, false, text, 1, hash, problems);
    }

    private static SkillText parse(Frontmatter front, String hash, List<SkillProblem> problems) {
        var keys = new Keys(entries(front, problems), front, problems);
        return new SkillText(
                keys.read("name", keys::text, ""),
                keys.read("description", keys::text, ""),
                keys.read("when_to_use", keys::text, ""),
                keys.read("disable-model-invocation", Yaml::flag, false),
                keys.read("paths", paths -> !paths.items().isEmpty(), false),
                front.body(),
                front.bodyLine(),
                hash,
                problems);
    }

    /** Where the YAML is not valid, Claude Code quotes every value that has a special character and tries again. */
    private static Map<String, Yaml> entries(Frontmatter front, List<SkillProblem> problems) {
        try {
            return front.parse().entries();
        } catch (ParseException first) {
            String quoted = NEEDS_QUOTES
                    .matcher(front.yaml())
                    .replaceAll(line -> Matcher.quoteReplacement(line.group(1) + ": " + Json.compact(line.group(2))));
            try {
                return Yaml.parse(quoted, front.line()).entries();
            } catch (ParseException second) {
                problems.add(new SkillProblem(first.line(), first.reason()));
                return Map.of();
            }
        }
    }

    private record Keys(Map<String, Yaml> entries, Frontmatter front, List<SkillProblem> problems) {
        <T> T read(String key, Function<Yaml, T> reader, T absent) {
            Yaml value = entries.get(key.replace('-', '_'));
            if (value == null || value.isNull()) {
                return absent;
            }
            try {
                String line = front.yaml()
                        .lines()
                        .skip(value.line() - front.line())
                        .findFirst()
                        .orElse(key);
                if (!Pattern.compile(key + "[\"']?\\s*:").matcher(line).find()) {
                    throw value.bad("is ignored by Claude Code. Spell it `" + key + "`.");
                }
                return reader.apply(value);
            } catch (ParseException e) {
                problems.add(new SkillProblem(e.line(), e.reason()));
                return absent;
            }
        }

        String text(Yaml value) {
            String meant = value.text();
            String read = ((ScalarNode) value.node()).getValue();
            if (!read.equals(meant)) {
                problems.add(
                        new SkillProblem(value.line(), "YAML drops the text from ` #` on. Put it in 'single quotes'."));
            }
            return read.strip().replaceAll("\\s+", " ");
        }
    }
}
