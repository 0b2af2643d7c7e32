package sheldon.brain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WrongFormatTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        [/  {E},/  {E}/] | UTF-8 | JSON array
        /[{E},{E}] | UTF-16 | JSON array
        {/E/}/{/E/} | UTF-8 | indented JSON
        {E},/{E},/{E} | UTF-8 | commas
        ```json/{E}/``` | UTF-8 | code fence
        {E} | windows-1252 | legacy code page
        {“id”:“a”} | windows-1252 | legacy code page
        {"id":"a","text":"表"} | Shift_JIS | legacy code page
        {E}/{E} | UTF-32 | UTF-32
        """)
    void aFileInAnotherFormatGetsOneMessageThatNamesIt(String text, String charset, String cause, @TempDir Path folder)
            throws IOException {
        String entry = "\"id\":\"a\",\"type\":\"lesson\",\"topic\":\"t\",\"text\":\"café\"";
        Path path = Files.writeString(
                folder.resolve("seed.jsonl"), text.replace('/', '\n').replace("E", entry), Charset.forName(charset));
        var file = new BrainFile(path, "seed.jsonl");
        file.refresh();
        assertThat(file.problems()).singleElement().asString().contains(cause);
    }
}
