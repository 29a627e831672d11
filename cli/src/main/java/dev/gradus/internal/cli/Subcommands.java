package dev.gradus.internal.cli;

import dev.gradus.internal.cli.link.LinkCommand;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine;

/** The table of subcommands. Only the one that is called is set up, which shortens start-up. */
final class Subcommands {
  private static final Map<String, Class<?>> ALL = new LinkedHashMap<>();

  // In the order of the help.
  static {
    ALL.put("serve", ServeCommand.class);
    ALL.put("link", LinkCommand.class);
    ALL.put("completion", CompletionCommand.class);
  }

  private Subcommands() {}

  /** A parser that knows the subcommand that the arguments name, or all if they name none. */
  static CommandLine parserFor(String... arguments) {
    Class<?> named = arguments.length == 0 ? null : ALL.get(arguments[0]);
    if (named == null) {
      return fullParser();
    }
    return new CommandLine(new RootCommand()).addSubcommand(named);
  }

  static CommandLine fullParser() {
    CommandLine root = new CommandLine(new RootCommand());
    for (Class<?> subcommand : ALL.values()) {
      root.addSubcommand(subcommand);
    }
    return root;
  }
}
