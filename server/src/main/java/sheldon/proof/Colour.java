package sheldon.proof;

import sheldon.io.EnumNames;

/** How an assertion stands after a run. */
public enum Colour {
    GREEN,
    RED,
    /** It has no command, so a run says nothing about it. */
    MANUAL;

    @Override
    public String toString() {
        return EnumNames.of(this);
    }
}
