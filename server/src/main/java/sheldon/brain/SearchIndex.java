package sheldon.brain;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * BM25 over the active set, in memory. Documents are only ever added, and merges keep their order, so a document's
 * number is its place in {@link #documents}. An entry that has left the active set stays as a gap.
 */
final class SearchIndex {
    private static final String FIELD = "words";
    private static final int SHORTEST_ROOT = 5;
    private static final int LONGEST_ENDING = 3;
    private static final FieldType COUNTED_WORDS = new FieldType();

    static {
        COUNTED_WORDS.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
    }

    private record Document(Entry entry, SubstringFilter fragments) {}

    private final Stemmer stems = new Stemmer();
    private final List<@Nullable Document> documents = new ArrayList<>();
    private final IndexWriter writer;
    private DirectoryReader reader;
    private List<Entry> indexed = List.of();

    SearchIndex() {
        try {
            writer = new IndexWriter(
                    new ByteBuffersDirectory(),
                    new IndexWriterConfig(stems)
                            .setMergePolicy(new LogDocMergePolicy())
                            .setMergeScheduler(new SerialMergeScheduler())
                            .setUseCompoundFile(false));
            reader = DirectoryReader.open(writer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gaps skew the statistics and hold memory, so an index that is mostly gaps is better built again. */
    boolean isWorn() {
        return documents.size() > 2 * indexed.size();
    }

    /** Offers each match to the ranking. An entry that only contains the query's words as substrings scores 0. */
    void search(List<Entry> active, String query, BestMatches ranking) {
        try {
            follow(active);
            float[] scores = scores(query);
            BiPredicate<Entry, SubstringFilter> containsAll = SubstringFilter.containingAll(query);
            for (int i = scores.length - 1; i >= 0; i--) {
                Document document = documents.get(i);
                if (document != null && (scores[i] > 0 || containsAll.test(document.entry, document.fragments))) {
                    ranking.offer(document.entry, scores[i]);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adding up a term at a time has no limit on a query's length, and every match must be counted anyway. */
    private float[] scores(String query) throws IOException {
        var scores = new float[documents.size()];
        var searcher = new IndexSearcher(reader);
        for (Map.Entry<String, Float> term : terms(query).entrySet()) {
            Weight weight = searcher.createWeight(
                    new TermQuery(new Term(FIELD, term.getKey())), ScoreMode.COMPLETE, term.getValue());
            for (LeafReaderContext segment : reader.leaves()) {
                Scorer scorer = weight.scorer(segment);
                DocIdSetIterator matches = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
                while (matches.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                    scores[segment.docBase + matches.docID()] +=
                            Objects.requireNonNull(scorer).score();
                }
            }
        }
        return scores;
    }

    /** The query's stems and, at half weight, those a little longer: the stemmer keeps "night" and "nightly" apart. */
    private Map<String, Float> terms(String query) throws IOException {
        var weights = new TreeMap<String, Float>();
        Terms known = MultiTerms.getTerms(reader, FIELD);
        for (String stem : stems.of(query)) {
            weights.put(stem, 1f);
            if (known == null || stem.length() < SHORTEST_ROOT || !stem.chars().allMatch(Character::isLetter)) {
                continue;
            }
            var root = new BytesRef(stem);
            TermsEnum following = known.iterator();
            BytesRef term = following.seekCeil(root) == TermsEnum.SeekStatus.END ? null : following.term();
            for (; term != null && StringHelper.startsWith(term, root); term = following.next()) {
                if (term.length <= root.length + LONGEST_ENDING) {
                    weights.putIfAbsent(term.utf8ToString(), 0.5f);
                }
            }
        }
        return weights;
    }

    @SuppressWarnings("ReferenceEquality") // The store hands out the same list until a file changes.
    private void follow(List<Entry> active) throws IOException {
        if (active == indexed) {
            return;
        }
        var missing = new LinkedHashMap<String, Entry>();
        active.forEach(entry -> missing.put(entry.id(), entry));
        documents.replaceAll(document -> {
            Entry now = document == null ? null : missing.get(document.entry.id());
            if (document == null || now == null || !now.equals(document.entry)) {
                return null;
            }
            missing.remove(now.id());
            return now == document.entry ? document : new Document(now, document.fragments);
        });
        for (Entry entry : missing.values()) {
            // The topic counts twice: it says what the entry is about.
            writer.addDocument(
                    List.of(new Field(FIELD, Entry.composed(entry.topic()) + "\n" + entry.wording(), COUNTED_WORDS)));
            documents.add(new Document(entry, new SubstringFilter(entry.wording())));
        }
        DirectoryReader newer = DirectoryReader.openIfChanged(reader, writer);
        if (newer != null) {
            reader.close();
            reader = newer;
        }
        indexed = active;
    }
}
