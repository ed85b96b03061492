import org.epifrac.Epifrac;
import org.epifrac.model.Model;

/** Solves a model from a plain Java program. */
final class Decay {
  private Decay() {}

  public static void main(String[] arguments) {
    Model model = Model.parse("dy/dt = -y\ny(0) = 1");
    System.out.println(Epifrac.solve(model, Epifrac.caputo(0.5), 1).value("y", 1));
  }
}
