package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import sheldon.testing.Repo;

/** A user who keeps working in the checkout and on the base. Each version that they write has a word of its own. */
final class RandomUser {
    /** Untracked from the start, so a Worker's {@code git add -A} can take it in. */
    static final String PRIVATE = "private.txt";

    private static final List<String> FILES = List.of("notes.txt", "draft.txt", "local/data.db");
    private static final String WORDS = " | grep -o 'mine-[a-z0-9]*'; true";
    private static final String ON_DISK = "cat " + PRIVATE + " " + String.join(" ", FILES) + " 2>/dev/null" + WORDS;
    private static final String STAGED = "git grep --cached -h mine-" + WORDS;
    private final Repo repo;
    private final Random random;
    private final List<String> story;
    private final Set<String> dropped = new HashSet<>();

    RandomUser(Repo repo, Random random, List<String> story) {
        this.repo = repo;
        this.random = random;
        this.story = story;
        repo.write("notes.txt", "0\n")
                .commit("Notes")
                .write(PRIVATE, "mine-private\n")
                .write(".git/info/exclude", "/local\n");
    }

    void act() {
        String file = FILES.get(random.nextInt(FILES.size()));
        String write = "mkdir -p $(dirname " + file + "); echo mine-" + story.size();
        switch (random.nextInt(9)) {
            case 0, 1 -> shell(write + " >>" + file);
            case 2 -> shell(write + "staged >" + file + "; git add " + file + "; " + write + " >" + file);
            case 3 -> shell("git switch -c mine main || git switch mine");
            case 4 -> shell("git switch main");
            case 5 -> commitOnBase("notes.txt", "theirs" + story.size());
            case 6 -> {
                shell("mkdir local; echo mine-" + story.size() + " >>local/data.db");
                commitOnBase("local", "theirs");
                commitOnBase("answer.txt", "40");
            }
            default -> rewindBase();
        }
    }

    void commitOnBase(String file, String text) {
        String commit = "echo " + text + " >" + file + " && git add -f " + file + " && git commit -m Theirs-"
                + story.size() + " -- " + file;
        shell("if git worktree add ../side main; then (cd ../side; " + commit
                + "); git worktree remove --force ../side; else " + commit + "; fi");
    }

    void rewindBase() {
        String subject = repo.git("log", "-1", "--format=%s", "main");
        if (subject.startsWith("Theirs")
                && shell(branch().equals("main") ? "git reset --keep HEAD^" : "git branch -f main main^")) {
            dropped.add(subject);
        }
    }

    /** Puts aside those of their files that a refusal names, and no other. */
    void putAside(String refusal) {
        for (String file : FILES) {
            if (refusal.contains(file)) {
                shell("git rm -qf --cached " + file + "; mv " + file + " ~/aside-" + story.size()
                        + "; rmdir local; git checkout HEAD -- " + file);
            }
        }
    }

    /** Whatever the call does, their files stay on the disk, what they staged is kept, and they stay on their own branch. */
    <T> T watch(String tool, Supplier<T> call) {
        List<String> files = repo.sh(ON_DISK).lines().toList();
        List<String> staged = repo.sh(STAGED).lines().toList();
        boolean onOwnBranch = branch().equals("mine");
        T answer = call.get();
        assertThat(repo.sh(ON_DISK).lines())
                .as("the user's files, after %s", story)
                .containsAll(files);
        if (!staged.isEmpty()) {
            assertThat(repo.sh(ON_DISK + "; " + STAGED + "; git log --all -p" + WORDS)
                            .lines())
                    .as("what the user staged, after %s", story)
                    .containsAll(staged);
        }
        if (onOwnBranch && !List.of("approve", "dispatch").contains(tool)) {
            assertThat(branch()).as("the user's branch, after %s", story).isEqualTo("mine");
        }
        return answer;
    }

    void assertNothingOfTheirsLanded() {
        assertThat(repo.git("log", "--format=%s", "main").lines())
                .as("dropped commits, after %s", story)
                .noneMatch(dropped::contains);
        assertThat(repo.git("log", "-p", "main"))
                .as("the user's private file, after %s", story)
                .doesNotContain("mine-private");
    }

    private String branch() {
        return repo.git("branch", "--show-current");
    }

    private boolean shell(String command) {
        story.add("user: " + command);
        return repo.sh("(" + command + ") >/dev/null 2>&1; echo $?").equals("0");
    }
}
