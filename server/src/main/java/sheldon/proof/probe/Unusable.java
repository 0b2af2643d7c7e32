package sheldon.proof.probe;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.proof.source.Body;
import sheldon.proof.source.CodeFile;
import sheldon.proof.source.Purpose;
import sheldon.proof.source.Statement;

/** Makes code fail when it runs. Nothing is taken out, so it still builds, and a search of its text finds what it found. */
final class Unusable {
    private Unusable() {}

    /** A script fails when it is loaded, and compiled code in each function. Empty where neither can be done. */
    static Optional<String> file(CodeFile file) {
        return file.language
                .failureOnLoad()
                .map(failure -> Splice.apply(file.text, List.of(onLoad(file, failure))))
                .or(() -> functions(file, file.top.stream().filter(statement -> statement.purpose() != Purpose.TEST)));
    }

    /** With each function among these statements failing as it is entered. */
    static Optional<String> functions(CodeFile file, Stream<Statement> statements) {
        List<Splice> splices = statements
                .flatMap(Statement::withInner)
                .flatMap(statement -> statement.bodies.stream())
                .flatMap(body -> entry(file, body).stream())
                .toList();
        return splices.isEmpty() ? Optional.empty() : Optional.of(Splice.apply(file.text, splices));
    }

    static Optional<Splice> entry(CodeFile file, Body body) {
        if (body.kind != Body.Kind.FUNCTION || body.header.contains("constexpr")) {
            return Optional.empty();
        }
        return body.statements.stream()
                .filter(statement -> statement.purpose() != Purpose.FIXED && statement.purpose() != Purpose.NOTE)
                .findFirst()
                .flatMap(first -> file.language.failure().map(failure -> Splice.before(file, first, failure)));
    }

    /** After the imports, some of which must come first. */
    private static Splice onLoad(CodeFile file, String failure) {
        Optional<Statement> first = file.top.stream()
                .filter(statement -> statement.purpose() != Purpose.IMPORT && statement.purpose() != Purpose.NOTE)
                .findFirst();
        if (first.isPresent()) {
            boolean inNamespace = file.code(first.get()).startsWith("namespace")
                    && first.get().inner().findAny().isPresent();
            return Splice.before(
                    file, inNamespace ? first.get().inner().findFirst().orElseThrow() : first.get(), failure);
        }
        int at = file.top.isEmpty() ? file.startOf(file.text.startsWith("#!") ? 2 : 1) : file.text.length();
        return new Splice(at, at, ((file.top.isEmpty() ? "" : "\n") + failure + "\n").replace("\n", file.lineEnd()));
    }
}
