package dev.gradus.browser;

import java.io.File;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.opentest4j.TestAbortedException;

/**
 * The system's Chromium, headless. It is found on the PATH, or by the properties {@code
 * gradus.browser} and {@code gradus.browser.driver}; nothing is downloaded.
 */
final class Chromium {
  /** Held so that its level stays set. It warns of DevTools bindings that are not used here. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private static ChromeDriver shared;

  private Chromium() {}

  /** One browser for all tests. Each has servers on ports of its own, and so its own storage. */
  static synchronized ChromeDriver shared() {
    if (shared == null) {
      // A new process for each page that is opened would take longer than the tests.
      shared =
          launch(
              "--disable-site-isolation-trials",
              "--process-per-site",
              "--disable-features=BackForwardCache,RenderDocument,SpareRendererForSitePerProcess");
      Runtime.getRuntime().addShutdownHook(new Thread(shared::quit));
    }
    return shared;
  }

  static ChromeDriver launch(String... arguments) {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(find("gradus.browser", "chromium", "chromium-browser", "google-chrome"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--no-proxy-server",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--force-color-profile=srgb")
            .addArguments(arguments);
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    File driver = find("gradus.browser.driver", "chromedriver");
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
  }

  /** What skips a test for want of something, or fails it where browser tests are required. */
  static RuntimeException missing(String what) {
    if (Boolean.getBoolean("gradus.browser.required") || "true".equals(System.getenv("CI"))) {
      return new IllegalStateException("browser tests are required, but " + what);
    }
    return new TestAbortedException(what);
  }

  private static File find(String property, String... names) {
    String chosen = System.getProperty(property);
    Stream<File> candidates =
        chosen != null
            ? Stream.of(new File(chosen))
            : Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)));
    return candidates
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(
            () -> missing("there is no " + names[0] + "; install it, or set -D" + property));
  }
}
