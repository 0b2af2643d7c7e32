package sheldon.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Base64;
import java.util.Map;
import sheldon.io.DisplayText;
import sheldon.io.Hashes;
import sheldon.io.TextFiles;
import sheldon.scan.Secrets;

/** Turns a review into HTML. Every text passes one door, where its secrets are masked and it is escaped. */
final class ReviewPage {
    private ReviewPage() {}

    static String html(Review review) {
        var templates = new DefaultMustacheFactory(name -> new StringReader(resource(name))) {
            @Override
            public void encode(String text, Writer out) {
                super.encode(DisplayText.visible(Secrets.mask(text)), out);
            }
        };
        String style = resource("page.css");
        String script = resource("page.js");
        // Should a text ever get past the escaping, the browser still runs no other script and loads nothing.
        String policy = "default-src 'none'; img-src data:; base-uri 'none'; form-action 'none'; style-src '"
                + hash(style) + "'; script-src '" + hash(script) + "'";
        var html = new StringWriter();
        templates
                .compile("page.html")
                .execute(html, new Object[] {Map.of("style", style, "script", script, "policy", policy), review});
        return html.toString();
    }

    private static String resource(String name) {
        return TextFiles.resource(ReviewPage.class, name);
    }

    private static String hash(String text) {
        return "sha256-"
                + Base64.getEncoder().encodeToString(Hashes.digest("SHA-256").digest(text.getBytes(UTF_8)));
    }
}
