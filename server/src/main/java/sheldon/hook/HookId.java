package sheldon.hook;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.Environment;

/** Each thing that the hooks do, with the first profile that includes it. */
enum HookId {
    APPROVAL(Profile.MINIMAL),
    NO_PROMPTS(Profile.MINIMAL),
    HIDDEN_CHECKS(Profile.MINIMAL),
    RECORDS(Profile.MINIMAL),
    TOUCHED(Profile.MINIMAL),
    CHECKPOINT(Profile.MINIMAL),
    PROTECT(Profile.STANDARD),
    WORKSPACE(Profile.STANDARD),
    GIT(Profile.STANDARD),
    READ_ONLY(Profile.STANDARD),
    VERDICT(Profile.STANDARD),
    SCOPE(Profile.STANDARD),
    SEND_BACK(Profile.STANDARD),
    SESSION(Profile.STANDARD),
    SECRETS(Profile.STRICT),
    DEBUG_PRINTS(Profile.STRICT),
    STRAY_NOTES(Profile.STRICT);

    private static final String PROFILE = "SHELDON_HOOK_PROFILE";
    private static final String DISABLED = "SHELDON_DISABLED_HOOKS";

    enum Profile {
        MINIMAL,
        STANDARD,
        STRICT
    }

    final Profile profile;

    HookId(Profile profile) {
        this.profile = profile;
    }

    static Set<HookId> enabled(Environment environment) {
        Profile chosen = environment
                .get(PROFILE)
                .flatMap(name -> EnumNames.parse(Profile.class, name))
                .orElse(Profile.STANDARD);
        Set<HookId> enabled = EnumSet.allOf(HookId.class);
        enabled.removeIf(hook -> hook.profile.compareTo(chosen) > 0);
        disabled(environment).forEach(id -> EnumNames.parse(HookId.class, id).ifPresent(enabled::remove));
        return enabled;
    }

    /** A word in either variable that means nothing, with what it could have been. */
    static List<String> mistakes(Environment environment) {
        return Stream.concat(
                        mistakes(PROFILE, environment.get(PROFILE).stream(), Profile.class),
                        mistakes(DISABLED, disabled(environment), HookId.class))
                .toList();
    }

    private static <E extends Enum<E>> Stream<String> mistakes(String variable, Stream<String> words, Class<E> type) {
        return words.filter(word -> EnumNames.parse(type, word).isEmpty())
                .map(word -> variable + " has `" + DisplayText.line(word, 40) + "`, which is ignored. It takes: "
                        + DisplayText.list(EnumNames.choices(type)) + ".");
    }

    private static Stream<String> disabled(Environment environment) {
        return Pattern.compile(",")
                .splitAsStream(environment.get(DISABLED).orElse(""))
                .filter(id -> !id.isBlank());
    }

    @Override
    public String toString() {
        return EnumNames.of(this).replace('_', '-');
    }
}
