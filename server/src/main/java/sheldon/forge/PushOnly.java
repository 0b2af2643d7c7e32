package sheldon.forge;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheldon.git.Remote;

/** A forge that Sheldon cannot talk to: it pushes, and tells the user what to open. */
record PushOnly(Remote pushRemote, Function<Proposal, String> instruction) implements Forge {
    private static final Pattern LINK = Pattern.compile("(?m)^remote: .*?(https?://[!-~]{1,500})");

    @Override
    public Published publish(Proposal proposal) {
        Matcher link = LINK.matcher(pushRemote.push(proposal.commit(), proposal.branch(), List.of()));
        return new Published(
                null,
                "The branch is pushed to " + pushRemote.name()
                        + ", and Sheldon opened no pull request. Unless it has one: " + instruction.apply(proposal)
                        + (link.find() ? " The remote offers " + link.group(1) : ""));
    }
}
