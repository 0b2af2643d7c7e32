package sheldon.proof;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.contract.Config;
import sheldon.contract.ContractAndConfig;
import sheldon.git.Change;
import sheldon.git.Commit;
import sheldon.git.DiffListener;
import sheldon.git.Diffs;
import sheldon.git.Git;
import sheldon.git.Globs;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.scan.Secret;
import sheldon.scan.Secrets;

/** Looks through all that a branch would land, each commit and the sum of them, for what is refused outright. */
public final class ForbiddenChanges {
    private final Globs protect;
    private final Secrets secrets;
    private final Set<String> changedPaths = new TreeSet<>();
    private final Set<String> addedPaths = new HashSet<>();
    private final Set<String> protectedPaths = new TreeSet<>();
    private final Map<String, String> leaks = new LinkedHashMap<>();
    private final List<String> forgeries = new ArrayList<>();
    private boolean leaksInHistory;
    private boolean empty = true;

    private ForbiddenChanges(ContractAndConfig terms) {
        protect = new Globs(terms.contract().protect());
        secrets = new Secrets(terms.config().allowSecrets());
    }

    /** Inspects the difference between two trees or commits, and the commits that would come with it. */
    public static ForbiddenChanges of(Git git, ContractAndConfig terms, String from, String to, List<Commit> commits) {
        var inspection = new ForbiddenChanges(terms);
        var diffs = new Diffs(git);
        Reader reader = inspection.new Reader();
        diffs.read(from, to, List.of(reader));
        boolean sameAsSum = commits.size() == 1
                && commits.get(0).hash().equals(to)
                && commits.get(0).parents().equals(List.of(from));
        if (!commits.isEmpty() && !sameAsSum) {
            diffs.readHistory(selecting(commits, from), List.of(reader));
        }
        reader.readNames();
        commits.forEach(inspection::readMessage);
        return inspection;
    }

    /** The revisions for these commits and no other. */
    private static List<String> selecting(List<Commit> commits, String from) {
        Set<String> own = commits.stream().map(Commit::hash).collect(Collectors.toSet());
        Stream<String> before =
                commits.stream().flatMap(commit -> commit.parents().stream()).filter(parent -> !own.contains(parent));
        return Stream.concat(
                        Stream.of(commits.get(commits.size() - 1).hash()),
                        Stream.concat(Stream.of(from), before).distinct().map(hash -> "^" + hash))
                .toList();
    }

    /** Every path that any of it changes. */
    public Set<String> changedPaths() {
        return changedPaths;
    }

    /** Lets one protected path change. */
    public ForbiddenChanges excuse(String path) {
        protectedPaths.remove(path);
        return this;
    }

    /** Whether the sum adds this file. */
    public boolean adds(String path) {
        return addedPaths.contains(path);
    }

    /** Whether the sum changes nothing. */
    public boolean isEmpty() {
        return empty;
    }

    /** Why this must not land, with the remedy; empty if it may. */
    public Optional<String> refusal(String base) {
        var reasons = new ArrayList<String>();
        String squash = "`git reset --soft " + Commit.brief(base) + "` keeps the work and drops the commits";
        if (!protectedPaths.isEmpty()) {
            reasons.add("It changes protected paths: " + DisplayText.list(protectedPaths)
                    + ". Put them back as they are in " + Commit.brief(base)
                    + ". If the goal needs the change, put them back and hand off as blocked.");
        }
        if (!leaks.isEmpty()) {
            reasons.add("It holds a secret: " + DisplayText.list(leaks.values())
                    + ". Remove it from the files and from every commit"
                    + (leaksInHistory ? ", since history lands too" : "") + " (" + squash
                    + "), and revoke it if it is real."
                    + " A person can list a harmless one under allow_secrets in " + Config.PATH + " before approval.");
        }
        if (!forgeries.isEmpty()) {
            reasons.add("The message of " + DisplayText.list(forgeries)
                    + " has a Sheldon trailer, which only the server may write. Reword it (" + squash + ").");
        }
        return reasons.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", reasons));
    }

    private void readMessage(Commit commit) {
        commit.message()
                .lines()
                .forEach(line -> secrets.inLine("message", 1, line)
                        .forEach(secret -> leak(secret, "the message of commit " + Commit.brief(commit.hash()))));
        if (ProofMessage.isClaimedBy(commit.message())) {
            forgeries.add(Commit.brief(commit.hash()));
        }
    }

    private void leak(Secret secret, String place) {
        if (leaks.size() < 1000) {
            leaks.putIfAbsent(
                    secret.file() + secret.fingerprint(),
                    place + " (" + secret.rule() + (secret.preview().isEmpty() ? "" : ", " + secret.preview() + "…")
                            + ", " + secret.fingerprint() + ")");
        }
    }

    private final class Reader implements DiffListener {
        private final List<Change> additions = new ArrayList<>();
        private final Set<String> deletedBlobs = new HashSet<>();
        private String where = "";

        @Override
        public void commit(String hash) {
            readNames();
            where = " in commit " + Commit.brief(hash);
        }

        @Override
        public void change(Change change) {
            changedPaths.add(change.path());
            if (where.isEmpty()) {
                empty = false;
                if (change.kind() == Change.Kind.ADDED) {
                    addedPaths.add(change.path());
                }
                if (protect.covers(change.path()) || Project.isOwn(change.path())) {
                    protectedPaths.add(change.path());
                }
            }
            if (change.kind() == Change.Kind.ADDED) {
                additions.add(change);
            } else if (change.kind() == Change.Kind.DELETED) {
                deletedBlobs.add(change.blob());
            }
        }

        /** Ends one diff. Only now is it known which of its new files were merely moved. */
        void readNames() {
            additions.stream()
                    .filter(change -> !isMoved(change))
                    .forEach(change -> secrets.inName(change.path()).ifPresent(secret -> found(secret, change.path())));
            additions.clear();
            deletedBlobs.clear();
        }

        private boolean isMoved(Change change) {
            return deletedBlobs.contains(change.blob());
        }

        @Override
        public void added(Change change, int line, String text) {
            if (!isMoved(change)) {
                secrets.inLine(change.path(), line, text).forEach(secret -> found(secret, change.path() + ":" + line));
            }
        }

        private void found(Secret secret, String place) {
            leaksInHistory |= !where.isEmpty();
            leak(secret, place + where);
        }
    }
}
