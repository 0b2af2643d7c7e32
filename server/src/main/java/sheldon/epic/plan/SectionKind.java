package sheldon.epic.plan;

import java.util.List;
import java.util.regex.Pattern;
import org.commonmark.node.Heading;

/** What a heading says of the text under it. A title of several parts, as "Goals & Risks", is context if each part is. */
enum SectionKind {
    /** It tells about the work, and is no part of it. */
    CONTEXT,
    /** It holds the steps. */
    PLAN,
    /** It holds what is to be built, which serves for steps where there is no plan. */
    REQUIREMENTS,
    /** It may be a step itself. */
    WORK;

    private static final Pattern ABOUT = Pattern.compile(
            "(?i)(?:(?:design|architectur(?:e|al)|key design|executive|product|project|business|technical|key|open|unresolved|known|future|related|current|user|target|success) )?"
                    + "(?:abstract|alternatives|assumptions|audience|background|conclusions?|constraints|contents|context|dependencies|drawbacks|faq|decisions|learnings|findings"
                    + "|glossary|goals?|introduction|mitigations?|motivation|notes|objectives?|overview|personas|possibilities|problems?|purpose"
                    + "|questions|rationale|references|risks|scope|stakeholders|status|summary|timeline|tl;dr|trade-?offs)"
                    + "|(?:success|key) metrics|kpis|(?:future|related) work|known issues|current state|target users|tech(?:nology)? stack"
                    + "|alternatives considered|problem statement|table of contents|prior art|revision history|appendix\\b.*|\\S+ considerations"
                    + "|(?:critical |affected )?files(?: to \\w+| changed)?|detailed design|(?:guide|reference)-level explanation|non-?functional requirements|(?:test|testing|rollback) (?:plan|strategy)");
    private static final Pattern STEPS = Pattern.compile(
            "(?i)(?:(?:the|next|remaining|planned|required|code|proposed|detailed|high-level|step-by-step|implementation|development|execution|migration|rollout"
                    + "|delivery|project|action|work|back-?end|front-?end) ){0,2}(?:steps|plan|tasks|subtasks|milestones|phases|roadmap|changes|to-?dos?|backlog)"
                    + "|implementation(?: details| order| checklist)?|approach|to do|rollout|(?:task|work) (?:list|breakdown|items)");
    private static final Pattern WANTS =
            Pattern.compile("(?i)(?:(?:functional|product|core|key) )?(?:requirements|features)|(?:user )?stories");
    private static final Pattern BETWEEN_PARTS = Pattern.compile("(?i) *+(?:[&,/()]|\\band\\b) *+");
    private static final int LONGEST_TITLE = 120;

    static SectionKind of(String heading) {
        if (heading.length() > LONGEST_TITLE || UnnumberedStep.isNamed(heading)) {
            return WORK;
        }
        String title = UnnumberedStep.bare(heading).replaceAll("^[*_]+|[*_:]+$", "");
        if (!title.isBlank() && BETWEEN_PARTS.splitAsStream(title).allMatch(SectionKind::isAbout)) {
            return CONTEXT;
        }
        String name = title.replaceFirst(" *\\(.*\\)$", "");
        if (isAbout(name)) {
            return CONTEXT;
        }
        List<String> parts =
                BETWEEN_PARTS.splitAsStream(name).filter(part -> !isAbout(part)).toList();
        name = parts.size() == 1 || (!parts.isEmpty() && parts.stream().allMatch(STEPS.asMatchPredicate()))
                ? parts.get(0)
                : name;
        return STEPS.matcher(name).matches() ? PLAN : WANTS.matcher(name).matches() ? REQUIREMENTS : WORK;
    }

    static SectionKind of(Heading heading) {
        return of(Markdown.words(heading));
    }

    private static boolean isAbout(String part) {
        return ABOUT.matcher(part).matches()
                || Label.at(part)
                        .filter(found -> found.rest().isEmpty()
                                && (found.label() == Label.ACCEPTANCE || found.label() == Label.OUT_OF_SCOPE))
                        .isPresent();
    }
}
