package sheldon.skills;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheldon.io.DisplayText;

/**
 * Files that a skill points to and that are not there. Only forms that surely mean the skill's own files count: a bare
 * path in its text may well be one in the project where it runs.
 */
final class DeadReferences {
    private static final String PATH = "([\\p{L}\\p{N}_./@+-]++)";
    private static final Pattern ROOTED =
            Pattern.compile("\\$\\{CLAUDE_(SKILL_DIR|PLUGIN_ROOT)}\"?/" + PATH + "(?![*$<{\\[])");
    private static final Pattern LINK = Pattern.compile("]\\((?!/)" + PATH + "(?:#[\\w-]*)?\\)");
    private static final Pattern CODE = Pattern.compile("`[^`]*`");

    private DeadReferences() {}

    static List<SkillProblem> in(Skill skill, SkillText text) {
        var dead = new LinkedHashMap<String, SkillProblem>();
        boolean fenced = false;
        int number = text.bodyLine();
        for (String line : text.body().lines().toList()) {
            fenced ^=
                    line.stripLeading().startsWith("```") || line.stripLeading().startsWith("~~~");
            for (String path : missing(skill, line, fenced)) {
                dead.putIfAbsent(
                        path,
                        new SkillProblem(
                                number, DisplayText.line(path, 120) + " does not exist. Fix the path or drop it."));
            }
            number++;
        }
        return List.copyOf(dead.values());
    }

    private static List<String> missing(Skill skill, String line, boolean fenced) {
        var missing = new ArrayList<String>();
        Plugin plugin = skill.plugin();
        for (Matcher rooted = ROOTED.matcher(line); rooted.find(); ) {
            Path root = rooted.group(1).equals("SKILL_DIR") ? skill.folder() : plugin == null ? null : plugin.root();
            String path = rooted.group(2).replaceFirst("\\.$", "");
            if (root != null && !new File(root.toFile(), path).exists()) {
                missing.add(path);
            }
        }
        // A link in code is an example, and so is one like [title](url); a command's links have no folder to be in.
        if (!fenced && skill.hasFolder()) {
            LINK.matcher(CODE.matcher(line).replaceAll(""))
                    .results()
                    .map(link -> link.group(1))
                    .filter(path -> path.matches(".*\\w[./].*")
                            && !new File(skill.folder().toFile(), path).exists())
                    .forEach(missing::add);
        }
        return missing;
    }
}
