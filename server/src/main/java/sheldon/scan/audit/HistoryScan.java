package sheldon.scan.audit;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import sheldon.git.Change;
import sheldon.git.DiffListener;
import sheldon.git.Git;
import sheldon.git.WholeHistory;
import sheldon.io.DisplayText;
import sheldon.scan.Secrets;

/** Reads every line, file name, message and author that any branch, tag or other ref has ever held. */
final class HistoryScan implements DiffListener {

    private static final String START = WholeHistory.MESSAGE_START;
    private static final Pattern OBJECT = Pattern.compile(START + "\\p{XDigit}{40,64}");

    private final Git git;
    private final FindingCollector tally;
    private final Secrets secrets;
    private final ThrottledProgress pulse;
    private final Detector detector;
    private String commit = "";
    private long commits;

    HistoryScan(Git git, Secrets secrets, FindingCollector tally, ThrottledProgress pulse) {
        this.git = git;
        this.tally = tally;
        this.secrets = secrets;
        this.pulse = pulse;
        this.detector = new Detector(secrets, (part, finding) -> tally.addFromHistory(finding.in(commit)));
    }

    /** Answers with the number of commits. */
    long read() {
        var history = new WholeHistory(git);
        history.readChanges(this);
        history.readMessages(this::messages);
        if (history.isShallow()) {
            new Detector(secrets, tally::add).unread(AuditCategory.HISTORY, "shallow-clone", ".git/shallow");
        }
        return commits;
    }

    @Override
    public void commit(String hash) {
        commit = hash;
        commits++;
        pulse.beat(() -> "History: " + DisplayText.count(commits, "commit"));
    }

    @Override
    public void change(Change change) {
        if (change.kind() == Change.Kind.ADDED) {
            detector.name(change.path());
        }
    }

    @Override
    public void added(Change change, int line, String text) {
        detector.line(change.path(), line, text);
    }

    private void messages(InputStream in) throws IOException {
        new LineStream().read(in, (number, text, binary) -> {
            if (text.startsWith(START) && OBJECT.matcher(text).matches()) {
                commit = text.substring(START.length());
            } else if (!commit.isEmpty()) {
                detector.line("", 0, text);
            }
        });
    }
}
