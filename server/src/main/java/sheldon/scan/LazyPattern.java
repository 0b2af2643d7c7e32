package sheldon.scan;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.nio.CharBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A linear-time pattern that is tried at one place in a text, and compiled when it is first tried. */
public final class LazyPattern {
    private final String source;
    private volatile @Nullable Pattern compiled;

    /** Where a value stands in a text. */
    public record Span(int start, int end) {
        public String of(String text) {
            return text.substring(start, end);
        }
    }

    public LazyPattern(String source) {
        this.source = source;
    }

    /** The first group, or else the whole, of a match that begins exactly here. */
    public Optional<Span> at(String text, int start) {
        Pattern pattern = compiled;
        if (pattern == null) {
            pattern = Pattern.compile("^(?:" + source + ")");
            compiled = pattern;
        }
        Matcher match = pattern.matcher(CharBuffer.wrap(text, start, text.length()));
        int group = Math.min(1, pattern.groupCount());
        return match.lookingAt()
                ? Optional.of(new Span(start + match.start(group), start + match.end(group)))
                : Optional.empty();
    }

    /** Whether a word can begin here: not inside another, though after a colour code, {@code \n} or {@code %3D}. */
    public static boolean startsWord(String text, int at) {
        if (at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1))) {
            return true;
        }
        return (at >= 2 && text.charAt(at - 2) == '\\')
                || (at >= 3 && text.charAt(at - 3) == '%')
                || (text.charAt(at - 1) == 'm'
                        && text.substring(Math.max(0, at - 16), at).indexOf('\033') >= 0);
    }
}
