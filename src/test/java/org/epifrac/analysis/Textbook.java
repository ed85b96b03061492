package org.epifrac.analysis;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifrac.model.Model;

/** Models with known answers, and families of large and random ones. */
final class Textbook {
  private Textbook() {}

  static Model model(String name) {
    try (InputStream in = Textbook.class.getResourceAsStream(name + ".model")) {
      return Model.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** SIR with infectious stages in a row, each with its own transmission and exit rate. */
  static Model stages(int count) {
    StringBuilder text = new StringBuilder("infected " + joined("I#", ", ", count) + "\n");
    text.append("N = S + R + ").append(joined("I#", " + ", count)).append('\n');
    text.append("S -> I0 : S*(").append(joined("b#*I#", " + ", count)).append(")/N\n");
    text.append("-> S : Lambda\nS -> : mu*S\nR -> : mu*R\n");
    text.append("Lambda = 10\nmu = 0.01\nS(0) = 1000\nR(0) = 0\n");
    for (int k = 0; k < count; k++) {
      String next = k + 1 < count ? "I" + (k + 1) : "R";
      text.append(
          ("I# -> " + next + " : g#*I#\nI# -> : mu*I#\ng# = 0.99\nb# = 0.1\nI#(0) = 1\n")
              .replace("#", "" + k));
    }
    return Model.parse(text.toString());
  }

  /** SIR in groups that all infect each other; every row of contact rates adds up to 0.6. */
  static Model groups(int count) {
    StringBuilder text = new StringBuilder("infected " + joined("I#", ", ", count) + "\n");
    text.append("mu = 0.01\ngamma = 0.19\n");
    for (int g = 0; g < count; g++) {
      String group =
          "N# = S# + I# + R#\n-> S# : 10*mu*(# + 1)\nS# -> : mu*S#\nI# -> : mu*I#\nR# -> : mu*R#\n"
              + "I# -> R# : gamma*I#\nS#(0) = 10\nI#(0) = 1\nR#(0) = 0\n";
      text.append(group.replace("#", "" + g));
      text.append("S" + g + " -> I" + g + " : S" + g + "*(");
      text.append(joined("c" + g + "_#*I#/N#", " + ", count)).append(")\n");
      for (int h = 0; h < count; h++) {
        int weight = 1 + (g + h) % count;
        text.append("c" + g + "_" + h + " = 1.2*" + weight + "/" + count * (count + 1) + "\n");
      }
    }
    return Model.parse(text.toString());
  }

  /** One to three infected classes with random links, vaccination, saturation and scales. */
  static Model random(long seed) {
    Random random = new Random(seed);
    int count = 1 + random.nextInt(3);
    double size = Math.pow(10, random.nextInt(13) - 3);
    double pace = Math.pow(10, random.nextInt(7) - 4);
    StringBuilder text = new StringBuilder("infected " + joined("I#", ", ", count) + "\n");
    text.append("size = " + size + "\nS(0) = size\nR(0) = 0\n");
    StringBuilder rates = new StringBuilder("-> S : size*?/50\nS -> : S*?/50\nR -> : R*?/50\n");
    rates.append(random.nextBoolean() ? "S -> R : S*?/50\nR -> S : R*?/20\n" : "");
    for (int k = 0; k < count; k++) {
      String lines = "I#(0) = size/100\nI# -> R : I#*?/2\nI# -> : I#*?/20\n";
      if (k == 0 || random.nextBoolean()) {
        lines += "S -> I" + random.nextInt(k + 1) + " : S*I#*?/size\n";
      }
      lines += k > 0 ? "I@ -> I# : I@*?\n".replace("@", "" + random.nextInt(k)) : "";
      lines += k == 0 && random.nextBoolean() ? "I0 -> R : I0*?/(1 + 300*I0/size)\n" : "";
      lines += k == 0 && random.nextInt(4) == 0 ? "R -> I0 : R*I0*?/size\n" : "";
      rates.append(lines.replace("#", "" + k));
    }
    String[] pieces = rates.toString().split("\\?", -1);
    for (int k = 0; k < pieces.length; k++) {
      text.append(pieces[k]).append(k + 1 < pieces.length ? "p" + k : "");
    }
    for (int k = 0; k + 1 < pieces.length; k++) {
      text.append("p" + k + " = " + pace * (0.05 + random.nextDouble()) + "\n");
    }
    return Model.parse(text.toString());
  }

  private static String joined(String pattern, String separator, int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> pattern.replace("#", "" + k))
        .collect(Collectors.joining(separator));
  }
}
