package sheldon.tui;

import java.util.List;
import java.util.Optional;

/** One screenful. It keeps its own selection and scroll position, and reads no file. */
interface View {
    /** The rows above the footer. */
    List<StyledLine> render(RenderContext frame);

    /** The footer, which names the keys. It is asked for after {@link #render}. */
    StyledLine footer(int width);

    Reply press(KeyPress press);

    /** The card that Enter and each {@link CardAction} act on. */
    default Optional<Card> card() {
        return Optional.empty();
    }

    /** The mission whose details it needs. */
    default Optional<BoardSnapshot.Focus> focus() {
        return Optional.empty();
    }

    /** What a view did with a key. */
    enum Reply {
        TAKEN,
        /** It is for whoever shows the view. */
        PASSED,
        CLOSE,
        /** A question was answered with something other than yes. */
        DECLINED
    }
}
