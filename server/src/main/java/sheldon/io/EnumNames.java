package sheldon.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** How enum constants are spelled in files, arguments and answers. */
public final class EnumNames {
    private EnumNames() {}

    /** How an enum constant is spelled in files and answers. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** The constant that a person meant, in any letter case and with - or _. */
    public static <E extends Enum<E>> Optional<E> parse(Class<E> type, String word) {
        String wanted = word.strip().replace('-', '_');
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> constant.name().equalsIgnoreCase(wanted))
                .findFirst();
    }

    /** The constants of an enum as its {@code toString} spells them, in lower case. */
    public static List<String> choices(Class<? extends Enum<?>> type) {
        return Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
                .toList();
    }
}
