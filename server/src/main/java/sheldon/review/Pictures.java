package sheldon.review;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import sheldon.io.Hashes;
import sheldon.proof.Artifact;

/** Puts artifacts into the page. Only a bitmap is, known by its first bytes: a check's HTML or SVG could run code. */
final class Pictures {
    private static final long MOST_BYTES = 15L << 20;
    private static final Map<String, String> TYPES = Map.of(
            "89504e470d0a1a0a.*", "png", "ffd8ff.*", "jpeg", "47494638.*", "gif", "52494646.{8}57454250", "webp");

    private final Path root;
    private final Path missionFolder;
    private long bytesLeft = MOST_BYTES;

    Pictures(Path root, Path missionFolder) {
        this.root = root;
        this.missionFolder = missionFolder;
    }

    ArtifactPair.Side of(Artifact artifact) {
        String size = String.format(Locale.ROOT, "%,d bytes", artifact.bytes());
        if (artifact.path() == null) {
            return new ArtifactPair.Side("", size + "; over the limit, so not kept");
        }
        try {
            // The path comes from a file that anyone in the project can edit.
            Path file = root.resolve(artifact.path()).toRealPath();
            if (!file.startsWith(missionFolder.toRealPath()) || !Files.isRegularFile(file)) {
                return new ArtifactPair.Side("", size + "; no longer kept");
            }
            if (Files.size(file) > bytesLeft) {
                return new ArtifactPair.Side(
                        "",
                        size + "; this page has room for " + (MOST_BYTES >> 20) + " MB of pictures. See "
                                + artifact.path());
            }
            byte[] bytes = Files.readAllBytes(file);
            String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 12));
            Optional<String> type = TYPES.entrySet().stream()
                    .filter(known -> start.matches(known.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst();
            if (type.isEmpty()) {
                return new ArtifactPair.Side("", size + "; see " + artifact.path());
            }
            bytesLeft -= bytes.length;
            boolean same = HexFormat.of()
                    .formatHex(Hashes.digest("SHA-256").digest(bytes))
                    .equals(artifact.sha256());
            return new ArtifactPair.Side(
                    "data:image/" + type.get() + ";base64,"
                            + Base64.getEncoder().encodeToString(bytes),
                    same ? "" : "The file has changed since this run, as when the merge ran the checks again.");
        } catch (IOException | InvalidPathException e) {
            return new ArtifactPair.Side("", size + "; no longer kept");
        }
    }
}
