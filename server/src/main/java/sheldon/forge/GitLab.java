package sheldon.forge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheldon.git.Remote;

/** GitLab opens or updates a merge request from the options of the push, so no other program is needed. */
record GitLab(Remote pushRemote, RepositoryAddress base, RepositoryAddress head) implements Forge {
    /** An option must fit in one packet of git's protocol, 65,516 bytes. */
    private static final int MAX_OPTION_BYTES = 60_000;

    private static final Pattern MERGE_REQUEST = Pattern.compile("https?://[!-~]{1,500}/merge_requests/\\d+");

    @Override
    public Published publish(Proposal proposal) {
        var options = new ArrayList<>(List.of(
                "merge_request.create",
                "merge_request.target=" + proposal.baseBranch(),
                "merge_request.title=" + escaped(proposal.title()),
                "merge_request.description="
                        + escaped(proposal.body()
                                .text(text -> escaped(text).getBytes(UTF_8).length <= MAX_OPTION_BYTES))));
        if (!head.path().equals(base.path())) {
            options.add("merge_request.target_project=" + base.path());
        }
        try {
            Matcher url = MERGE_REQUEST.matcher(pushRemote.push(proposal.commit(), proposal.branch(), options));
            return url.find()
                    ? new Published(url.group(), null)
                    : new Published(
                            null,
                            "The branch is pushed, but GitLab named no merge request. Unless it has one: "
                                    + instruction(proposal));
        } catch (Remote.NoPushOptionsException e) {
            return new PushOnly(pushRemote, this::instruction).publish(proposal);
        }
    }

    private String instruction(Proposal proposal) {
        return "Open a merge request at " + head.webPage() + "/-/merge_requests/new?merge_request%5Bsource_branch%5D="
                + URLEncoder.encode(proposal.branch(), UTF_8) + "&merge_request%5Btarget_branch%5D="
                + URLEncoder.encode(proposal.baseBranch(), UTF_8) + " .";
    }

    /**
     * GitLab turns each {@code \n} into a line end, and has no escape for it. A word joiner keeps a user's own
     * {@code \n} from starting a line, where {@code /merge} would be a command.
     */
    private static String escaped(String text) {
        return text.replace("\\n", "\\\u2060n").replace("\n", "\\n");
    }
}
