package sheldon.cli;

import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import sheldon.git.Commit;
import sheldon.io.DisplayText;
import sheldon.io.TextFiles;
import sheldon.proof.CheckResult;
import sheldon.proof.Replay;

/** Replays as the JUnit XML that CI servers read: a suite for each commit, and a case for each assertion. */
final class JunitXml {
    private static final Pattern NOT_XML = Pattern.compile("[\\p{Cs}\\x{FFFE}\\x{FFFF}]");

    private final StringWriter text = new StringWriter();
    private final XMLStreamWriter xml;

    private JunitXml() throws XMLStreamException {
        xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
    }

    static String of(Replay.Report report) {
        try {
            return new JunitXml().document(report);
        } catch (XMLStreamException e) {
            throw new IllegalStateException("Writing to a string cannot fail", e);
        }
    }

    private String document(Replay.Report report) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        open("testsuites", "name", "sheldon verify");
        for (Replay.Result commit : report.commits()) {
            suite(commit);
        }
        xml.writeCharacters("\n");
        xml.writeEndDocument();
        xml.close();
        return text + "\n";
    }

    private void suite(Replay.Result commit) throws XMLStreamException {
        List<CheckResult> results = commit.results();
        String name = Commit.brief(commit.commit());
        int errors = commit.problem() == null ? 0 : 1;
        open(
                "testsuite",
                "name",
                name + " " + DisplayText.line(commit.goal(), 100),
                "tests",
                results.size() + errors,
                "failures",
                results.stream().filter(CheckResult::isBlocking).count(),
                "errors",
                errors,
                "skipped",
                results.stream().filter(JunitXml::isSkipped).count(),
                "time",
                seconds(results.stream().mapToLong(CheckResult::durationMs).sum()));
        if (commit.problem() != null) {
            open("testcase", "classname", name, "name", "proof", "time", seconds(0));
            leaf("error", commit.problem(), "message", DisplayText.line(commit.problem(), 300));
            xml.writeEndElement();
        }
        for (CheckResult result : results) {
            testCase(name, result);
        }
        xml.writeCharacters("\n");
        xml.writeEndElement();
    }

    private void testCase(String suite, CheckResult result) throws XMLStreamException {
        open("testcase", "classname", suite, "name", result.id(), "time", seconds(result.durationMs()));
        if (result.isBlocking()) {
            leaf(
                    "failure",
                    result.description() + "\n$ " + result.check() + "\n" + result.output(),
                    "message",
                    result.cause());
        } else if (isSkipped(result)) {
            leaf("skipped", "", "message", result.manual() ? "manual" : result.cause() + ", only a warning");
        }
        if (!result.stdout().isEmpty()) {
            leaf("system-out", result.stdout());
        }
        if (!result.stderr().isEmpty()) {
            leaf("system-err", result.stderr());
        }
        xml.writeEndElement();
    }

    private static boolean isSkipped(CheckResult result) {
        return result.manual() || (result.isRed() && !result.isBlocking());
    }

    private void leaf(String name, String content, Object... attributes) throws XMLStreamException {
        open(name, attributes);
        xml.writeCharacters(legal(content));
        xml.writeEndElement();
    }

    /** The attributes are names and values in turn. */
    private void open(String name, Object... attributes) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(name);
        for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(attributes[i].toString(), legal(attributes[i + 1].toString()));
        }
    }

    /** XML 1.0 has no way to hold most control characters, not even as references. */
    private static String legal(String words) {
        return NOT_XML.matcher(DisplayText.visible(TextFiles.normalize(words))).replaceAll("\uFFFD");
    }

    private static String seconds(long millis) {
        return String.format(Locale.ROOT, "%.3f", millis / 1000.0);
    }
}
