package dev.gradus.internal.server.iiif;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import javax.imageio.ImageIO;

/** Reads answers with the JDK's decoders, which share nothing with the server's writers. */
final class Images {
  private Images() {}

  static Raster read(HttpResponse<byte[]> response) throws IOException {
    assertThat(response.statusCode()).as(() -> new String(response.body(), UTF_8)).isEqualTo(200);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(response.body()));
    Raster raster =
        new Raster(Region.of(image.getWidth(), image.getHeight()), image.getRaster().getNumBands());
    for (int channel = 0; channel < raster.channels(); channel++) {
      image
          .getRaster()
          .getSamples(0, 0, raster.width(), raster.height(), channel, raster.channel(channel));
    }
    return raster;
  }

  static JsonObject json(HttpResponse<byte[]> response) {
    assertThat(response.statusCode()).isEqualTo(200);
    return JsonParser.parseString(new String(response.body(), UTF_8)).getAsJsonObject();
  }
}
