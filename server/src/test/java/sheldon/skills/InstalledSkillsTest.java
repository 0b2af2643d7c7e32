package sheldon.skills;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.git.Project;
import sheldon.io.Json;
import sheldon.testing.Repo;

class InstalledSkillsTest {
    private static final String SKILL = SkillFolders.skill("Use when testing");

    private SkillFolders host;
    private InstalledSkills installed;

    @BeforeEach
    void start(@TempDir Path scratch) {
        host = SkillFolders.in(scratch);
        installed = new InstalledSkills(host.repo().project());
    }

    @Test
    void findsTheUsersAndTheProjectsSkillsAndCommandsAsTheyAppear() {
        assertThat(installed.has("mine")).isFalse();
        host.user("skills/mine/SKILL.md", "---\nname: alias\n---\n");
        host.user("commands/plain.md", "Do it.");
        host.repo().write(".claude/skills/ours/SKILL.md", SKILL).write(".claude/commands/front/page.md", SKILL);

        assertThat(List.of("mine", "alias", "/plain", "ours", "front:page")).allMatch(installed::has);
        assertThat(List.of("", "page", "../skills/mine", "other:mine", "\0")).noneMatch(installed::has);
    }

    @Test
    void aManifestAddsSkillFoldersButReplacesTheCommandFolder() {
        String kit = host.plugin("kit", "{\"name\":\"kit\",\"skills\":\"./more\",\"commands\":[\"./own/go.md\"]}");
        List.of("skills/one/SKILL.md", "more/two/SKILL.md", "own/go.md", "commands/unused.md")
                .forEach(path -> host.user(kit + path, SKILL));

        assertThat(List.of("kit:one", "one", "kit:two", "kit:go")).allMatch(installed::has);
        assertThat(installed.has("kit:unused")).isFalse();
    }

    @Test
    void aPluginThatTheProjectTurnsOffDoesNotCount() {
        host.user(host.plugin("kit", "{}") + "skills/one/SKILL.md", SKILL);
        assertThat(installed.has("kit:one")).isTrue();

        host.repo().write(".claude/settings.local.json", "{\"enabledPlugins\":{\"kit@shop\":false}}");
        assertThat(installed.has("kit:one")).isFalse();
    }

    @Test
    void aMarketplaceThatIsAFolderIsReadInPlace() {
        host.user(host.plugin("kit", "{}") + "skills/cached/SKILL.md", SKILL);
        host.repo()
                .write(".claude-plugin/marketplace.json", "{\"plugins\":[{\"name\":\"kit\",\"source\":\"./kit\"}]}")
                .write("kit/skills/live/SKILL.md", SKILL);
        var shop = Map.of(
                "source",
                Map.of("source", "directory"),
                "installLocation",
                host.repo().root());
        host.user("plugins/known_marketplaces.json", Json.compact(Map.of("shop", shop)));

        assertThat(installed.has("kit:live")).isTrue();
        assertThat(installed.has("kit:cached")).isFalse();
    }

    @Test
    void sheldonsOwnSkillsCountWithNoInstallRecord() {
        Repo repo = host.repo().write("own/skills/craft/SKILL.md", SKILL);
        Project project = repo.with("SHELDON_PLUGIN_ROOT", repo.root() + "/own").project();

        assertThat(new InstalledSkills(project).has("sheldon:craft")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{", "null", "[1]", "{\"plugins\":{\"kit@shop\":[{\"installPath\":\"\\u0000\"}]}}"})
    void aDamagedPluginRecordHidesNothingElse(String record) {
        host.plugin("kit", "{}");
        host.user("plugins/installed_plugins.json", record);
        host.user("skills/mine/SKILL.md", SKILL);

        assertThat(installed.has("mine")).isTrue();
    }
}
