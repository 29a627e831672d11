package dev.gradus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** {@code gradus view}, running in this process until it is closed. */
public final class Viewing implements AutoCloseable {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final Thread command;

  public Viewing(Object... arguments) throws InterruptedException {
    String[] words =
        Stream.concat(Stream.of("view", "--port", "0", "--no-open"), Stream.of(arguments))
            .map(String::valueOf)
            .toArray(String[]::new);
    command =
        new Thread(() -> Main.run(new PrintWriter(out, true), new PrintWriter(err, true), words));
    command.start();
    while (!out.toString().matches("(?s).*\nopen .*\n")) {
      command.join(10);
      assertThat(command.isAlive()).as("%s", err).isTrue();
    }
  }

  /** The URL that it tells the user to open. */
  public String url() {
    return out.toString().split("\nopen ", 2)[1].strip();
  }

  @Override
  public void close() throws InterruptedException {
    command.interrupt();
    command.join();
  }
}
