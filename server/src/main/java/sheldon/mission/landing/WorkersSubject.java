package sheldon.mission.landing;

import java.util.List;
import java.util.regex.Pattern;
import sheldon.git.Commit;
import sheldon.git.Commits;
import sheldon.io.DisplayText;
import sheldon.mission.state.Mission;
import sheldon.scan.Secrets;

/** Chooses the Worker's commit subject that stands for all of the work, as a squash's subject or a pull request's title. */
final class WorkersSubject {
    private static final Pattern CONVENTIONAL = Pattern.compile("[a-z]+(\\([^()]*\\))?!?: .+");
    private static final Pattern FEATURE_OR_FIX = Pattern.compile("(feat|fix)(\\([^()]*\\))?!?: .+");
    private static final Pattern PROVISIONAL = Pattern.compile("(?i)(fixup|squash|amend)! .*|wip\\b.*|");
    private static final int MOST_COMMITS = 200;
    private static final int LONGEST = 200;

    private WorkersSubject() {}

    /** Later rounds only correct the work, so the first one names it: by its first feature or fix, else its last commit. */
    static String of(Commits history, Mission mission, String base, String tip) {
        List<Commit> commits = history.madeOn(tip, base, MOST_COMMITS);
        List<String> hashes = commits.stream().map(Commit::hash).toList();
        int firstRound = mission.finishedHandoffs().stream()
                .filter(hashes::contains)
                .findFirst()
                .map(commit -> hashes.indexOf(commit) + 1)
                .orElse(commits.size());
        List<String> subjects = commits.stream()
                .limit(firstRound)
                .filter(commit -> commit.parents().size() == 1)
                .map(Commit::subject)
                .filter(PROVISIONAL.asMatchPredicate().negate())
                .toList();
        String subject = subjects.stream()
                .filter(FEATURE_OR_FIX.asMatchPredicate())
                .findFirst()
                .or(() -> subjects.stream().reduce((earlier, later) -> later))
                .orElseGet(() -> DisplayText.line(Secrets.mask(mission.goal()), 72));
        return DisplayText.line(subject, LONGEST);
    }

    /** A subject of Sheldon's own in the style of the Worker's, which the project's commit linter has accepted. */
    static String inStyleOf(String workers, String subject) {
        return CONVENTIONAL.matcher(workers).matches()
                ? "chore: " + Character.toLowerCase(subject.charAt(0)) + subject.substring(1)
                : subject;
    }
}
