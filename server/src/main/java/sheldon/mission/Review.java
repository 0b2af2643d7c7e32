package sheldon.mission;

import org.jspecify.annotations.Nullable;
import sheldon.contract.Config;
import sheldon.contract.Lint;
import sheldon.contract.Linter;
import sheldon.contract.Terms;
import sheldon.io.Disk;
import sheldon.io.Ids;
import sheldon.io.Json;
import sheldon.io.Text;
import sheldon.io.Words;

/** The contract's way to a seal: it is written, perhaps many times, and then approved. */
final class Review {
    private final Step step;
    private final Mission mission;
    private final Linter linter;

    Review(Step step, Linter linter) {
        this.step = step;
        this.mission = step.mission;
        this.linter = linter;
    }

    Outcome<Lint> write(String contract) {
        step.require(Phase.PLANNING, Phase.CONTRACT_REVIEW);
        String text = Text.normalize(contract);
        Lint lint = lint(text, Config.read(step.project));
        Disk.write(step.folder.contract(), text);
        mission.moveTo(Phase.CONTRACT_REVIEW, null).clear(Key.SEAL, Key.QUEUED);
        step.save("contract_written", Words.count(lint.assertions(), "assertion"));
        step.notice("waits for your approval");
        return step.outcome(lint);
    }

    /** The fingerprint, if given, is that of the terms that the person saw. */
    Outcome<Started> approve(@Nullable String seen) {
        step.require(Phase.CONTRACT_REVIEW);
        step.project.requireRepository();
        if (mission.isQueued()) {
            throw step.refusal("it is approved already, and queued. Call dispatch.");
        }
        String text = Text.read(step.folder.contract());
        Config config = Config.read(step.project);
        lint(text, config);
        Terms terms = Terms.parse(text, config);
        if (seen != null && !seen.equals(terms.fingerprint())) {
            throw step.refusal(
                    "the contract or the config changed after the person saw it. Show it again and ask for a new approval.");
        }
        if (mission.baseBranch().isEmpty()) {
            mission.set(
                    Key.BASE_BRANCH,
                    Bases.choose(step.project, step.steps.store, null).branch());
        }

        step.project.hideRecords();
        step.vault.forgetRuns();
        step.vault.seal().put(new Vault.Seal(text, config.text()));
        mission.set(
                        Key.SEAL,
                        Json.object().put("contract", terms.contractHash()).put("config", Ids.sha256(config.text())))
                .set(Key.APPROVED_AT, Ids.now())
                .set(
                        Key.QUEUED,
                        (mission.isolation() == Isolation.WORKTREE && !mission.holdsWorkspace()) ? true : null);
        Started started = new Start(step).attempt(false);
        if (started.waiting() != null) {
            if (!mission.isQueued()) {
                step.vault.destroy();
                throw step.refusal(started.waiting());
            }
            mission.clear(Key.REASON);
            step.save("queued", started.waiting());
        }
        return step.outcome(started);
    }

    private Lint lint(String text, Config config) {
        Lint lint = linter.lint(text, config);
        if (!lint.ok()) {
            throw step.refusal("the contract has errors. Mend them and call write_contract.\n" + lint.errorLines());
        }
        return lint;
    }
}
