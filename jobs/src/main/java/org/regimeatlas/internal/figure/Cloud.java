package org.regimeatlas.internal.figure;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/**
 * Very many points as one image, so that a vector file stays small. Each point adds ink, so the
 * image shows where an orbit spends its time.
 *
 * @param ink the opacity of a single point, up to 1
 */
record Cloud(int rgb, double ink, double[] xs, double[] ys) implements Panel.Layer {
  private static final int LEVELS = 64;

  @Override
  public void paint(Graphics2D g, Frame frame) {
    Rectangle2D area = frame.area();
    int width = (int) Math.max(2, Math.round(area.getWidth() * Figure.PIXELS_PER_UNIT));
    int height = (int) Math.max(2, Math.round(area.getHeight() * Figure.PIXELS_PER_UNIT));
    int[] pixels = new int[width * height];
    for (int i = 0; i < xs.length; i++) {
      if (frame.shows(xs[i], ys[i])) {
        int column = cell((frame.x(xs[i]) - area.getX()) / area.getWidth(), width);
        int row = cell((frame.y(ys[i]) - area.getY()) / area.getHeight(), height);
        pixels[row * width + column]++;
        pixels[row * width + column + 1]++;
        pixels[(row + 1) * width + column]++;
        pixels[(row + 1) * width + column + 1]++;
      }
    }
    int[] shades = new int[LEVELS];
    for (int hits = 0; hits < LEVELS; hits++) {
      shades[hits] = (int) Math.round(255 * (1 - Math.pow(1 - ink, hits))) << 24 | rgb;
    }
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = shades[Math.min(pixels[i], LEVELS - 1)];
    }
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    image.getRaster().setDataElements(0, 0, width, height, pixels);
    AffineTransform saved = g.getTransform();
    g.translate(area.getX(), area.getY());
    g.scale(area.getWidth() / width, area.getHeight() / height);
    g.drawImage(image, 0, 0, width, height, null);
    g.setTransform(saved);
  }

  /** The first of the two pixels that a point covers in one direction. */
  private static int cell(double share, int size) {
    return (int) Math.max(0, Math.min(size - 2, Math.round(share * size) - 1));
  }
}
