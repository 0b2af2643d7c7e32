package sheldon.scan.audit;

/** The six parts of an audit, in the order of the report. */
public enum AuditCategory {
    SECRETS("Secrets", "Revoke each one that is real, then read it from the environment."),
    PERSONAL_DATA("Personal data", "Replace what is not meant to be public with an example value."),
    INTERNAL_REFERENCES("Internal references", "Use a relative path, a variable or an example name."),
    DANGEROUS_FILES("Dangerous files", "Untrack each with `git rm --cached`, and add it to .gitignore."),
    VARIABLES("Environment variables", "Add each name to .env.example, without its real value."),
    HISTORY(
            "History",
            "Revoke what is real. A new commit removes nothing: rewrite the history, or publish a fresh one.");

    private final String title;
    private final String remedy;

    AuditCategory(String title, String remedy) {
        this.title = title;
        this.remedy = remedy;
    }

    public String title() {
        return title;
    }

    public String remedy() {
        return remedy;
    }
}
