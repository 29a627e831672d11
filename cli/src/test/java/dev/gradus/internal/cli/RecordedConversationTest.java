package dev.gradus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.gradus.client.Document;
import dev.gradus.client.GradusClient;
import dev.gradus.client.Picture;
import dev.gradus.client.Refinement;
import dev.gradus.client.ViewRequest;
import dev.gradus.internal.proto.ClientFrame;
import dev.gradus.internal.proto.ServerFrame;
import dev.gradus.raster.Metadata;
import dev.gradus.raster.PageInfo;
import dev.gradus.raster.PageSource;
import dev.gradus.raster.PixelFormat;
import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Holds both ends to a conversation of protocol version 1: a region to an error bound, then the
 * whole page from what is held. {@code -Dgradus.record} records it anew, which is right only before
 * a version is released.
 */
class RecordedConversationTest extends ServedTest {
  private static final Path RECORDING = Path.of("src/test/resources/conversation-1");
  private static final String NAME = "document.gradus";
  private static final Metadata METADATA = new Metadata(new byte[] {1, 2, 3}, null, "a note");
  private static final Raster SAMPLES = ramp();

  private static Raster ramp() {
    Raster raster = new Raster(Region.of(70, 50), 1);
    Arrays.setAll(
        raster.channel(0), index -> (index % 70) * 2 + (index / 70) + (index * index) % 7);
    return raster;
  }

  @BeforeEach
  void recordIfAsked() throws IOException {
    if (System.getProperty("gradus.record") != null) {
      Path container =
          archive.add(
              NAME, PageSource.of(new PageInfo(70, 50, PixelFormat.GREY), METADATA, SAMPLES));
      converse(relay.port());
      Files.copy(
          container,
          Files.createDirectories(RECORDING).resolve(NAME),
          StandardCopyOption.REPLACE_EXISTING);
      Files.write(RECORDING.resolve("client.bin"), relay.up.toByteArray());
      Files.write(RECORDING.resolve("server.bin"), relay.down.toByteArray());
    }
  }

  @Test
  void theClientUnderstandsTheRecordedServerAndAsksTheSame() throws Exception {
    byte[] answers = Files.readAllBytes(RECORDING.resolve("server.bin"));
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      CompletableFuture<Void> client =
          CompletableFuture.runAsync(() -> converse(listener.getLocalPort()));
      try (Socket socket = listener.accept();
          InputStream recorded = Files.newInputStream(RECORDING.resolve("client.bin"))) {
        socket.getOutputStream().write(answers);
        client.get();
        for (int view = 0; view < 2; view++) {
          assertThat(nextView(socket.getInputStream()).getView())
              .isEqualTo(nextView(recorded).getView());
        }
      }
    }
  }

  @Test
  void theServerGivesTheRecordedClientTheSameAnswers() throws IOException {
    Files.copy(RECORDING.resolve(NAME), archive.file(NAME), StandardCopyOption.REPLACE_EXISTING)
        .toFile()
        .setLastModified(0);
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), archive.port());
        InputStream requests = Files.newInputStream(RECORDING.resolve("client.bin"));
        InputStream answers = Files.newInputStream(RECORDING.resolve("server.bin"))) {
      for (int view = 0; view < 2; view++) {
        nextView(requests).writeDelimitedTo(socket.getOutputStream());
        assertThat(answer(socket.getInputStream())).isEqualTo(answer(answers));
      }
    }
  }

  private static void converse(int port) {
    try (Document document = GradusClient.builder().bulk().build().open(Archive.url(port, NAME))) {
      Refinement rough =
          document.view(ViewRequest.page(1).region(new Region(8, 8, 30, 20)).maxError(12)).await();
      assertThat(rough.status()).isEqualTo(Refinement.Status.GOAL_MET);
      Picture exact = document.view(ViewRequest.page(1)).await().picture();
      assertThat(exact.readAll()).isEqualTo(SAMPLES);
      assertThat(exact.metadata()).isEqualTo(METADATA);
    }
  }

  private static ClientFrame nextView(InputStream frames) throws IOException {
    ClientFrame frame = ClientFrame.parseDelimitedFrom(frames);
    return frame.hasView() ? frame : nextView(frames);
  }

  /** The frames up to the next {@code done} as one, since a server may cut data anywhere. */
  private static ServerFrame answer(InputStream frames) throws IOException {
    ServerFrame.Builder merged = ServerFrame.newBuilder();
    while (!merged.hasDone()) {
      ServerFrame frame = ServerFrame.parseDelimitedFrom(frames);
      ByteString data = merged.getData().concat(frame.getData());
      merged.mergeFrom(frame).setData(data).clearEncodingPercent();
    }
    return merged.build();
  }
}
