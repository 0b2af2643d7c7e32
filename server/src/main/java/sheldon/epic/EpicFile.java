package sheldon.epic;

import java.nio.file.Path;
import sheldon.io.Disk;

/** An epic as its file has it, while the epics' lock is held. */
record EpicFile(Path path, String text, Epic epic) {
    /** The file's text for a changed epic. Refuses where that would lose something. */
    String render(Epic changed) {
        return EpicWriter.rewrite(text, epic, changed);
    }

    void write(Epic changed) {
        if (!changed.equals(epic)) {
            Disk.write(path, render(changed));
        }
    }
}
