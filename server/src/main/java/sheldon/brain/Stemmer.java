package sheldon.brain;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.cjk.CJKBigramFilter;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.en.PorterStemFilter;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.miscellaneous.WordDelimiterGraphFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** Cuts text into stems. Names from code fall into their words: {@code userProfile.ts}, {@code deleted_at}. */
final class Stemmer extends Analyzer {
    private static final int SPLITS = WordDelimiterGraphFilter.GENERATE_WORD_PARTS
            | WordDelimiterGraphFilter.GENERATE_NUMBER_PARTS
            | WordDelimiterGraphFilter.SPLIT_ON_CASE_CHANGE
            | WordDelimiterGraphFilter.CATENATE_WORDS
            | WordDelimiterGraphFilter.STEM_ENGLISH_POSSESSIVE;

    /** Beside Lucene's own stop words: those that goals open with, which say nothing of the subject. */
    private static final String FILLER =
            "add adds allow can do does fix from has have how implement its let make may must new our "
                    + "should so support than them too up use we what when which who you your";

    private final CharArraySet stopWords = CharArraySet.copy(EnglishAnalyzer.ENGLISH_STOP_WORDS_SET);

    Stemmer() {
        stopWords.addAll(List.of(FILLER.split(" ", -1)));
    }

    @Override
    protected TokenStreamComponents createComponents(String field) {
        var source = new StandardTokenizer();
        TokenStream words = new WordDelimiterGraphFilter(new CJKBigramFilter(source), SPLITS, null);
        words = new StopFilter(new ASCIIFoldingFilter(new LowerCaseFilter(words)), stopWords);
        return new TokenStreamComponents(source, new PorterStemFilter(words));
    }

    Set<String> of(String text) throws IOException {
        var stems = new LinkedHashSet<String>();
        try (TokenStream stream = tokenStream("", text)) {
            CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
            stream.reset();
            while (stream.incrementToken()) {
                stems.add(term.toString());
            }
            stream.end();
        }
        return stems;
    }
}
