package sheldon.tui;

import org.jspecify.annotations.Nullable;
import sheldon.epic.Epic;
import sheldon.epic.Issue;
import sheldon.mission.state.MissionSummary;

/** One thing on the board. */
sealed interface Card {
    /** What the selection holds on to while cards move. */
    String key();

    /** How a person would name it. */
    String name();

    String title();

    Column column();

    Badge badge();

    /** What there is to say about it now. */
    String note();

    /** A mission, with the check that is running and the damage to its files, if any. */
    record OfMission(
            MissionSummary mission,
            String name,
            @Nullable String running,
            @Nullable String problem) implements Card {
        @Override
        public String key() {
            return mission.id();
        }

        @Override
        public String title() {
            return mission.goal();
        }

        @Override
        public Column column() {
            return Badge.of(mission).column;
        }

        @Override
        public Badge badge() {
            return problem == null ? Badge.of(mission) : Badge.DAMAGED;
        }

        @Override
        public String note() {
            return problem != null ? problem : running != null ? "Running " + running : badge().sentence;
        }

        boolean awaitsApproval() {
            return Badge.of(mission) == Badge.REVIEW && running == null;
        }
    }

    /** A proposed issue of an epic. */
    record OfIssue(Epic epic, Issue issue) implements Card {
        @Override
        public String key() {
            return epic.id() + "#" + issue.id();
        }

        @Override
        public String name() {
            return "#" + issue.id();
        }

        @Override
        public String title() {
            return issue.title();
        }

        @Override
        public Column column() {
            return Column.PROPOSED;
        }

        @Override
        public Badge badge() {
            return Badge.PROPOSED;
        }

        @Override
        public String note() {
            return "From the epic: " + epic.brief();
        }
    }

    /** A mission or an epic that cannot be read; the note has the remedy. */
    record Damaged(String key, String name, String title, Column column, String note) implements Card {
        @Override
        public Badge badge() {
            return Badge.DAMAGED;
        }
    }
}
