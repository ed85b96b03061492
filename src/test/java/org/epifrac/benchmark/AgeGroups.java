package org.epifrac.benchmark;

import java.util.StringJoiner;
import org.epifrac.model.Model;

/** The gu2021 model split into age groups that all infect each other. */
public final class AgeGroups {
  private static final String GROUP =
      """
      Ng# = S# + E# + A# + I# + H# + R#
      load# = (0.7085*E# + 0.03*A# + 0.2784*I# + 0.01*H#)/Ng#
      dS#/dt = mu*size - force#*S# - mu*S#
      dE#/dt = force#*S# - (0.8036 + mu)*E#
      dA#/dt = 0.7142*E# - (1/5.1 + mu)*A#
      dI#/dt = 0.0894*E# - (0.515 + mu)*I#
      dH#/dt = 0.4*I# - (0.135 + mu)*H#
      dR#/dt = A#/5.1 + 0.1*I# + H#/8 - mu*R#
      S#(0) = size
      E#(0) = size/1100
      A#(0) = 0
      I#(0) = size/7000
      H#(0) = 0
      R#(0) = 0
      """;

  private AgeGroups() {}

  public static Model model(int groups) {
    StringBuilder text = new StringBuilder("mu = 1/(67.7*365)\nsize = 220e6/" + groups + "\n");
    for (int g = 0; g < groups; g++) {
      StringJoiner contacts = new StringJoiner(" + ", "(", ")");
      double total = 0;
      for (int other = 0; other < groups; other++) {
        double contact = 1.0 / (1 + Math.abs(g - other));
        contacts.add(contact + "*load" + other);
        total += contact;
      }
      double susceptibility = 1 + 0.1 * (g - (groups - 1) / 2.0) / groups;
      text.append("force" + g + " = " + susceptibility / total + "*" + contacts + "\n");
      text.append(GROUP.replace("#", Integer.toString(g)));
    }
    return Model.parse(text.toString());
  }
}
