using HrNetwork.Core.Equations;
using HrNetwork.Core.Tests.Compilation;
using HrNetwork.Core.Tests.Integration;

namespace HrNetwork.Core.Tests.Equations;

public sealed class LanguageTests
{
    [Theory]
    [InlineData("-x^2", -9)]
    [InlineData("-x**2", -9)]
    [InlineData("2^x^2", 512)]
    [InlineData("2^-1", 0.5)]
    [InlineData("2^-x^2", 1.0 / 512)]
    [InlineData("2*-x", -6)]
    [InlineData("+x - -x", 6)]
    [InlineData("12/x/2", 2)]
    [InlineData("12/x*2", 8)]
    [InlineData("1 - x - 1", -3)]
    [InlineData(".3 + 1e-1 + 2. + 1E+1", 12.4)]
    [InlineData("(-x)^3", -27)]
    [InlineData("(x + 1)^0.5", 2)]
    [InlineData("1 + x > 2*x - 3", 1)]
    [InlineData("(x < 3) + 2*(x <= 3) + 4*(x == 3) + 8*(x != 3) + 16*(x >= 3) + 32*(x > 3)", 22)]
    [InlineData("(x > 0) == (x > 1)", 1)]
    [InlineData("if(x - 3, 1, 2) + if(x, 10, 20)", 12)]
    [InlineData("if(x > 0, 1, log(-x))", 1)]
    [InlineData("heaviside(x - 3) + sign(x - 3)", 1)]
    [InlineData("cos(pi) + cos(π*x) + ln(1)", -2)]
    [InlineData("x # and a comment", 3)]
    public void Operators_bind_as_in_mathematics(string right, double atThree) =>
        Assert.Equal(atThree, SlopeAtThree($"x' = {right}"), 1e-13);

    [Theory]
    [InlineData("x′ = −2·x² × x⁻¹", -6)]
    [InlineData("dx/dt = 2*[x – 1] ÷ 4,", 1)]
    [InlineData("ẋ = x^{2}.", 9)]
    [InlineData("x\u0307 = x;", 3)]
    [InlineData("𝑑𝑥/𝑑𝑡 = 𝛼⋅𝑥\nα = 1 + 1", 6)]
    [InlineData("𝜙' = 𝜔*ϕ*ℎ\nω = 1 + 1\nh = ω/2", 6)]
    [InlineData("\uFEFFx'\u00A0=\tx₁\r\n\r\nx₁ = 2*x\r\n", 6)]
    public void Text_pasted_from_a_paper_is_read(string text, double atThree) =>
        Assert.Equal(atThree, SlopeAtThree(text), 1e-13);

    [Theory]
    [InlineData("W = f(x, 1) + w\nx' = W\nf(p, q) = g(p) - q\ng(x) = x^2\nw = 2*x", 14)]
    [InlineData("x' = f(2)\nf(x) = x*W\nW = x", 6)]
    public void Names_and_functions_come_in_any_order_and_an_argument_hides_a_name(string text, double atThree) =>
        Assert.Equal(atThree, SlopeAtThree(text));

    [Fact]
    public void A_model_lists_its_variables_parameters_and_starts()
    {
        var model = Model.Parse("V' = I - g*V\ndθ/dt = ω\ng = -1/4\nV(0) = -65\nθ(0) = uniform(-pi, 2*pi)");

        Assert.Equal(["V", "θ"], model.Variables);
        Assert.Equal(["g", "I", "ω"], model.Parameters);
        Assert.Equal(-0.25, model.Declared["g"].Default);
        Assert.Equal(new StartRange?[] { new(-65, -65), new(-Math.PI, 2 * Math.PI) }, model.Box);
    }

    [Theory]
    [InlineData("x' = 3x", "line 1, column 7: a product needs its *, as in \"x' = 3*x\"")]
    [InlineData("x' = a x", "line 1, column 8: a product needs its *, as in \"x' = a*x\"")]
    [InlineData("x' = 2exp(x)", "column 7: a product needs its *")]
    [InlineData("x' = (1 - x)(1 + x)", "column 13: a product needs its *")]
    [InlineData("x' = r(1 - x)", "column 6: \"r\" is not a function. A product needs its *, as in r*(...)")]
    [InlineData("x' = -x(t - 1)", "column 7: \"x\" is not a function. An earlier value is delay(x, tau)")]
    [InlineData("x' = tahn(x)", "column 6: \"tahn\" is not a function. Did you mean")]
    [InlineData("x' = min(x)", "column 6: \"min\" takes 2 arguments, but has 1")]
    [InlineData("x' = f\nf(p) = p", "column 6: \"f\" is a function")]
    [InlineData("x' = A\nA = B\n\nB = 1 + A", "line 4, column 9: the definitions form a cycle: A needs B needs A")]
    [InlineData("x' = f(x)\nf(p) = f(p)", "line 2, column 8: the definitions form a cycle: f needs f")]
    [InlineData("x' = 1\n  dx/dt = 2", "line 2, column 3: \"x\" is declared twice: line 1 has it too")]
    [InlineData("x' = 1\nx = 2", "line 2, column 1: \"x\" is declared twice")]
    [InlineData("x' = 1\ny' = (x*(1 - x)", "line 2, column 6: this bracket is never closed")]
    [InlineData("x' = x)", "column 7: this bracket closes none")]
    [InlineData("x' = x +", "column 9: the line ends too early")]
    [InlineData("x' = x * / 2", "column 10: \"/\" is not expected")]
    [InlineData("x' = 0,5*x", "column 7: \",\" is not expected: a number has a decimal point")]
    [InlineData("x' = x + 😀", "column 10: \"😀\" is not expected")]
    [InlineData("x' = 0 < x < 1", "column 12: \"<\" is not expected: comparisons cannot be chained")]
    [InlineData("\e[1mx' = 1", "column 1: this is a control character")]
    [InlineData("x' = 1e999", "column 6: this number is not finite")]
    [InlineData("C*dV/dt = 1", "column 1: the left side is \"C*dV/dt\"")]
    [InlineData("x' = 1\nf(a(b)) = a", "line 2, column 1: the left side is")]
    [InlineData("x' = 1\n+ x", "line 2, column 1: this is no equation")]
    [InlineData("t' = 1", "column 1: \"t\" is built in")]
    [InlineData("x' += 1\ny' = 1", "column 1: += is for the equations of a layer")]
    [InlineData("W = 1", "declares no variable")]
    [InlineData("x' = 1\nX(0) = 1", "line 2, column 1: \"X\" is no variable. Did you mean \"x\"?")]
    [InlineData("x' = 1\nx(0) = uniform(1, 0)", "line 2, column 8: a start is a number")]
    [InlineData("x' = a\nx(0) = x", "line 2, column 8: a start is a number")]
    [InlineData("x' = 1\nspikeThreshold = 1/0", "line 2, column 1: \"spikeThreshold\" must be a plain number")]
    [InlineData("x' = 1\ndivergenceLimit = -5", "line 2, column 1: \"divergenceLimit\" must be above 0")]
    [InlineData("x' = noise()*noise()", "column 13: an equation must be linear in noise()")]
    [InlineData("x' = sin(W)\nW = commonNoise()", "column 6: an equation must be linear in noise()")]
    [InlineData("x' = delay(x, x)", "column 6: the second argument of delay may depend on parameters alone")]
    public void A_mistake_is_refused_with_its_place(string text, string message) =>
        Assert.Contains(message, Refusal.Of(() => Model.Parse(text)));

    [Theory]
    [InlineData("x' = -gLeek*x", "gLeak", "line 1, column 7: \"gLeek\" is unknown. Did you mean \"gLeak\"?")]
    [InlineData("x' = a\nphi' = -phy", "a", "line 2, column 9: \"phy\" is unknown. Did you mean \"phi\"?")]
    [InlineData("x' = a + omega", "a", "column 10: \"omega\" is unknown. If it is a parameter, give it a value")]
    [InlineData("x' = -x", "a", "neuron.a is not a known key: no equation uses it")]
    [InlineData("x' = -x", "x", "It is a variable, whose start goes under \"initial\"")]
    public void Every_parameter_needs_a_value_and_every_value_a_parameter(string text, string given, string message)
    {
        var run = new Experiment(Network.AllToAll(1), new TimeGrid(1))
        {
            Model = Model.Parse(text),
            Neuron = new NeuronParameters().With(given, 1),
        };

        Assert.Contains(message, Refusal.Of(() => Runs.Simulate(run)));
    }

    [Fact]
    public void Text_beyond_a_limit_is_refused_before_it_is_expanded()
    {
        static string Repeated(string part, int count) => string.Concat(Enumerable.Repeat(part, count));
        static string Lines(int count, Func<int, string> line) =>
            string.Join('\n', Enumerable.Range(1, count).Select(line));
        static void Refused(string text, string limit) => Assert.Contains(limit, Refusal.Of(() => Model.Parse(text)));
        const string Operations = "limit of 5,000 operations";

        Refused("x' = 1" + Repeated(" ", 20_000), "the limit is 20,000");
        Refused(
            $"x' = {Repeated("(", 33)}x{Repeated(")", 33)}",
            "column 38: brackets are nested beyond the limit of 32"
        );
        Refused($"x' = {Repeated("-", 5000)}x", "limit of 300 operators");
        Refused(Lines(65, n => $"x{n}' = 1"), "64");
        Refused("x' = W900\nW0 = x\n" + Lines(900, n => $"W{n} = W{n - 1}"), "nested beyond the limit of 400");
        Refused("x' = f40(x)\nf0(p) = p\n" + Lines(40, n => $"f{n}(p) = f{n - 1}(p) + f{n - 1}(2*p)"), Operations);
        Refused("x' = W40\nW0 = x\n" + Lines(40, n => $"W{n} = delay(W{n - 1}, 1)*delay(W{n - 1}, 2)"), Operations);
        Refused("x' = 0\n" + Lines(600, n => $"W{n} = x^1.{n}1"), Operations);
    }

    [Fact]
    public void Mutated_text_is_read_or_refused_and_never_crashes_the_parser()
    {
        string[] hard =
        [
            .. "()[],='^*/+-<>.#\n\0 e0²⁻φẋ\uD835".Select(letter => $"{letter}"),
            .. "1e999 noise() delay( mean(x) if( (0) uniform( += d/dt 𝑥 f(p)= t".Split(' '),
        ];
        static bool IsStatement(string line) => !line.StartsWith('#');
        string[] originals =
        [
            .. Model
                .ShippedNames.Select(name => Model.Shipped(name).Text.Split('\n').Where(IsStatement))
                .Select(lines => string.Join('\n', lines)),
            "x' = if(x < 1, delay(f(x), 2), mean(x²)) + x*noise()\nf(p) = min(p, 1e-1)",
        ];
        var random = new Random(1);

        for (int mutant = 0; mutant < 3000; mutant++)
        {
            string text = originals[Math.Min(originals.Length - 1, random.Next(2 * originals.Length))];
            for (int changes = random.Next(1, 4); changes > 0; changes--)
            {
                int at = random.Next(text.Length - 3);
                text = text.Remove(at, random.Next(3)).Insert(at, hard[random.Next(hard.Length)]);
            }

            Exception? problem = Record.Exception(() => Model.Parse(text));
            if (problem is not (null or InvalidInputException))
                Assert.Fail($"{text}\ngave {problem}");
        }
    }

    private static double SlopeAtThree(string text) => Compiled.OnTape([Model.Parse(text).Slopes[0]], [3])[0][0];
}
