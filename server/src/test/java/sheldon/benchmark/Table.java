package sheldon.benchmark;

import java.math.BigDecimal;
import java.util.Locale;

/** Prints results as they come, under the heading of their kind. */
final class Table {
    private String heading = "";

    void ratio(String what, String unit, Medians medians, double target) {
        double ratio = medians.ratio();
        row(
                "what | Sheldon | baseline | ratio | target",
                what,
                amount(medians.sheldon(), unit),
                amount(medians.baseline(), unit),
                String.format(Locale.ROOT, "%.2fx", ratio),
                BigDecimal.valueOf(target).stripTrailingZeros().toPlainString()
                        + (ratio <= target ? "x" : "x, missed"));
    }

    void growth(String what, String unit, double small, double large) {
        row(
                "what | a tenth of the size | full size | growth",
                what,
                amount(small, unit),
                amount(large, unit),
                String.format(Locale.ROOT, "%.1fx", large / small));
    }

    private static String amount(double value, String unit) {
        return String.format(Locale.ROOT, value < 10 ? "%.2f %s" : value < 100 ? "%.1f %s" : "%,.0f %s", value, unit);
    }

    private void row(String columns, String... cells) {
        if (!columns.equals(heading)) {
            heading = columns;
            System.out.println("\n| " + columns + " |\n| " + columns.replaceAll("[^| ][^|]*[^| ]", "---") + " |");
        }
        System.out.println("| " + String.join(" | ", cells) + " |");
    }
}
