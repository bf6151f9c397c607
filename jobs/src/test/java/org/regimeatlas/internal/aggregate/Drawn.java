package org.regimeatlas.internal.aggregate;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** A figure as a reader meets it: the colours inside its PNG's frame, and the words of its SVG. */
public final class Drawn {
  private final BufferedImage image;
  private final Rectangle frame;
  private final List<String> words = new ArrayList<>();

  public Drawn(Path folder, String name) {
    try {
      image = ImageIO.read(folder.resolve(name + ".png").toFile());
      NodeList texts =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(folder.resolve(name + ".svg").toFile())
              .getElementsByTagName("text");
      for (int i = 0; i < texts.getLength(); i++) {
        words.add(texts.item(i).getTextContent().replace('\u00a0', ' '));
      }
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new AssertionError(name, e);
    }
    int[] across = outermostRules(image.getWidth(), image.getHeight(), true);
    int[] down = outermostRules(image.getHeight(), image.getWidth(), false);
    frame = new Rectangle(across[0], down[0], across[1] - across[0], down[1] - down[0]);
  }

  /** The colour at shares of the frame's width and height, from its bottom left. */
  public int colour(double across, double up) {
    int x = (int) (frame.x + across * frame.width);
    return image.getRGB(x, (int) (frame.getMaxY() - up * frame.height)) & 0xFFFFFF;
  }

  public Rectangle frame() {
    return frame;
  }

  public List<String> words() {
    return words;
  }

  /** The first long dark line, and the next one that is a frame's size away. */
  private int[] outermostRules(int lines, int length, boolean upright) {
    List<Integer> rules = new ArrayList<>();
    for (int line = 0; line < lines; line++) {
      int dark = 0;
      for (int at = 0; at < length; at++) {
        int rgb = upright ? image.getRGB(line, at) : image.getRGB(at, line);
        dark += (rgb >> 16 & 0xFF) < 100 && (rgb >> 8 & 0xFF) < 100 && (rgb & 0xFF) < 100 ? 1 : 0;
      }
      if (dark > 900 && (rules.isEmpty() || line > rules.get(0) + 900)) {
        rules.add(line);
      }
    }
    return new int[] {rules.get(0), rules.get(1)};
  }
}
