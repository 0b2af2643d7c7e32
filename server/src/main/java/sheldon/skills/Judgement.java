package sheldon.skills;

import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A saved verdict on one version of a skill.
 *
 * @param into the skill to merge into, for that verdict alone
 * @param due whether a full stocktake has asked for it again
 */
public record Judgement(
        String hash, SkillVerdict verdict, @Nullable String into, String reason, Instant judgedAt, boolean due) {
    public Judgement {
        Objects.requireNonNull(hash, "hash is missing");
        Objects.requireNonNull(verdict, "verdict is missing");
        Objects.requireNonNull(reason, "reason is missing");
        Objects.requireNonNull(judgedAt, "judged_at is missing");
    }
}
