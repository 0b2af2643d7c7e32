package sheldon.mission.store;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import sheldon.contract.ContractAndConfig;
import sheldon.io.Disk;
import sheldon.io.ParseException;
import sheldon.io.TextFiles;

/** A mission's {@code contract.md}. Callers read and write the whole contract; the file has stubs for its hidden checks. */
public final class ContractFile {
    private final Path file;
    private final HiddenChecks hidden;

    public ContractFile(MissionFolder folder, HiddenChecks hidden) {
        this.file = folder.contract();
        this.hidden = hidden;
    }

    public String read() {
        return hidden.restore(TextFiles.read(file));
    }

    /** Until the first approval, the person can read the hidden checks in the file too. */
    public void write(ContractAndConfig terms, boolean everApproved) {
        if (everApproved || hidden.exist()) {
            hidden.keep(terms);
        }
        String shown = hidden.concealInContract(terms.text());
        if (!contains(shown)) {
            Disk.write(file, shown);
        }
    }

    /** Whether it still is this contract. */
    public boolean holds(String contract) {
        try {
            return TextFiles.readIfPresent(file)
                    .filter(text ->
                            text.equals(contract) || hidden.restore(text).equals(contract))
                    .isPresent();
        } catch (ParseException e) {
            return false;
        }
    }

    /** Writes this contract again. An edited file is set aside, not lost. */
    public void reset(String contract) {
        if (!holds(contract)) {
            Disk.setAside(file, "contract.edited.md");
        }
        String shown = hidden.concealInContract(contract);
        if (!contains(shown)) {
            Disk.write(file, shown);
        }
    }

    /** Lets Workers see these checks of the sealed contract. */
    public void reveal(Collection<String> ids, String contract) {
        if (!Collections.disjoint(ids, hidden.concealedIds())) {
            boolean unedited = holds(contract);
            hidden.reveal(ids);
            if (unedited) {
                Disk.write(file, hidden.concealInContract(contract));
            }
        }
    }

    /** For work that was pushed or has landed: its proof has every check. */
    public void revealAll(String contract) {
        reveal(hidden.concealedIds(), contract);
    }

    private boolean contains(String text) {
        try {
            return TextFiles.readIfPresent(file).filter(text::equals).isPresent();
        } catch (ParseException e) {
            return false;
        }
    }
}
