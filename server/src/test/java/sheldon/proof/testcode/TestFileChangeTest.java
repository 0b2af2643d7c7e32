package sheldon.proof.testcode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sheldon.proof.syntax.Syntax;

class TestFileChangeTest {
    private static final List<String> PIECES = List.of(
            "{",
            "}",
            "(",
            ")",
            "[",
            "]",
            ",",
            ";",
            "\n",
            "\n  ",
            "\n    ",
            " ",
            "\"",
            "'",
            "`",
            "\"\"\"",
            "\\",
            "/",
            "/*",
            "*/",
            "#",
            "@",
            "=",
            "=>",
            ":",
            ".",
            "<<EOF",
            "EOF",
            "r#\"",
            "1.5",
            "it",
            "test_a",
            "def ",
            "class ",
            "assert ",
            "return",
            "import ",
            "end",
            "function",
            "Test",
            "// Output:");

    private static String soup(Random random) {
        return random.ints(random.nextInt(60), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    }

    private static List<Weakening> compare(Syntax syntax, String before, String after) {
        return new TestFileChange(syntax, before, after, false, new ProductRenames()).weakenings();
    }

    @ParameterizedTest
    @EnumSource(Syntax.class)
    void anyTextIsReadAndIsNoWeakerThanItself(Syntax syntax) {
        var random = new Random(syntax.name().hashCode());
        for (int i = 0; i < 300; i++) {
            String text = soup(random);

            assertThat(compare(syntax, text, text)).as(text).isEmpty();
            assertThat(compare(syntax, text, soup(random) + text)).allMatch(found -> found.line() > 0);
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = Syntax.class,
            names = {"JAVASCRIPT", "PYTHON", "JAVA"})
    void deepNestingAndLongLinesFitOnTheStack(Syntax syntax) {
        for (String piece : List.of("{[", "a ", "a.", "(", "= /a", "@a\n")) {
            String text = "assert " + piece.repeat(20_000);

            assertThat(compare(syntax, text, "x" + text)).isNotEmpty();
        }
    }
}
