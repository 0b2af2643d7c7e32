package sheldon.tui;

/** The columns of the board. */
enum Column {
    PROPOSED("Proposed"),
    PLANNING("Planning"),
    IMPLEMENTING("Implementing"),
    VALIDATING("Validating"),
    DONE("Done");

    final String title;

    Column(String title) {
        this.title = title;
    }
}
