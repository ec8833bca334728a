/* Numbers and matrices as people paste them. */
#include <string.h>

#include "support/reading.h"

static const char *const pasted[][2] = {
    {"[1 -2]", "1 -2"},
    {"[1 - 2]", "-1"},
    {"[1-2, 1- 2, - 3; 1 -2 4]", "-1 -1 -3; 1 -2 4"},
    {"[1, 2 3, 2*sqrt(4)]", "1 2 3 4"},
    {"Matrix([[1, S(2)/3], [3, 2]])", "1 2/3; 3 2"},
    {"Matrix([[2^3, 1]]) % from Maple", "8 1"},
    {"np.array([[2**3, 1]  # 2^3 % 5\n])", "8 1"},
    {"sympy.Matrix([3, 4, 12])", "3; 4; 12"},
    {"ImmutableMatrix([3, 4])", "3; 4"},
    {"Matrix(1, 2, [3, 4])", "3 4"},
    {"[1 +2 (3) 4*(5) 6 / 4]", "1 2 3 20 3/2"},
    {"[0.1 .5 5. 1e-3 1D+2 007 -0]", "1/10 1/2 5 1/1000 100 7 0"},
    {"[9999999999999999999 18446744073709551616]", "9999999999999999999 18446744073709551616"},
    {"[-2^2 2^-2 2**3 4^(1/2) 4^(-3/2) 0^0]", "-4 1/4 8 2 1/8 1"},
    {"[1/2/4 1/2//4 1-2-3 sqrt(2)*sqrt(8)]", "1/8 2 -4 4"},
    {"[1, 2; 3, 4];", "1 2; 3 4"},
    {"[1 2 % first\n 3 4 # second\n]", "1 2; 3 4"},
    {"[1, 2, ...\n 3; 4 5...\n 6;]", "1 2 3; 4 5 6"},
    {"[1,2,\n3,4]", "1 2; 3 4"},
    {"[1 2 3; 4 5 6]'", "1 4; 2 5; 3 6"},
    {"-1/2 * [2 1]", "-1 -1/2"},
    {"-[2 1] / 4 * 3", "-3/2 -3/4"},
    {"(1 + 2) .* [1 2]", "3 6"},
    {"1/sqrt(2) * [sqrt(2) sqrt(8)]", "1 2"},
    {"\n\n   1.0e+03 *\n\n    1.5000   -0.0020\n         0    1.0000\n\n", "1500 -2; 0 1000"},
    {"\n\n   1  -2\n  -3   4\n", "1 -2; -3 4"},
    {"array([[1., -.5],\n       [2.e-01, 3. ]])", "1 -1/2; 1/5 3"},
    {"np.array([[1., -2]], dtype=np.int32)", "1 -2"},
    {"np.array([[1.5, 2]], dtype=np.longdouble)", "3/2 2"},
    {"np.array([[1, 2,\n 3], [4, 5, 6]], dtype=np.float32).T", "1 4; 2 5; 3 6"},
    {"array([1, 2,\n 3, 4])", "1 2 3 4"},
    {"[[ 1.  -0.5\n   2. ]\n [ 3.   4.\n  -5. ]]", "1 -1/2 2; 3 4 -5"},
    {"Matrix([\n[1, 1/2],\n[0, 2]])", "1 1/2; 0 2"},
    {"Rational{Int64}[1//2 -3//4; 0//1 2√4]", "1/2 -3/4; 0 4"},
    {"{{1, -1/2},\n {2 Sqrt[4], 1.5*^-2}}", "1 -1/2; 4 3/200"},
    {"{{1 -2, 0.25`20.*^2, 3`}}", "-1 25 3"},
    {"1/2 {1, 2}", "1/2 1"},
    {"\\begin{pmatrix} 1 & -\\frac{1}{2} \\\\ \\tfrac34 & 2\\sqrt{4} \\\\ \\end{pmatrix}", "1 -1/2; 3/4 4"},
    {"- \\frac{1}{2} \\begin{bmatrix}\n6 & - 1 \\\\[2pt]\n1 & 2 \\cdot 10^{-1}\n\\end{bmatrix}^T",
     "-3 -1/2; 1/2 -1/10"},
    {"$\\left(\\begin{array}{cc} 1 & \\,2 \\end{array}\\right)$", "1 2"},
    {"\\left[\\begin{matrix}1 & 2\\end{matrix}\\right]", "1 2"},
    {"[1\xc2\xa0−2\t–3]", "1 -2 -3"},
    {"\n Columns 1 through 2\n\n 1 2\n 5 6\n\n Column 3\n\n 3\n 7\n", "1 2 3; 5 6 7"},
    {"\n\nDiagonal Matrix\n\n   4   0\n   0   5\n\n", "4 0; 0 5"},
    {"2×2 Diagonal{Int64, Vector{Int64}}:\n 4  ⋅\n ⋅  5\n", "4 0; 0 5"},
    {"[[np.float64(0.5), np.int64(2)], [Rational(1, 3), Fraction(2, 5)]]", "1/2 2; 1/3 2/5"},
    {"matrix(QQ, 2, 3, [1, 2, 3, 4, 5, 6])", "1 2 3; 4 5 6"},
    {"matrix(c(1, 2, 3, 4, 5, 6), nrow = 2)", "1 3 5; 2 4 6"},
    {"matrix(1:6, ncol = 3, byrow = TRUE)", "1 2 3; 4 5 6"},
    {"\n     [,1] [,2]\n[1,]    7    3\n[2,]    2    4\n", "7 3; 2 4"},
    {"[ 1 -2]\n[ 3 40]", "1 -2; 3 40"},
    {"⎡1/2  2⎤\n⎢      ⎥\n⎣ 3   4⎦", "1/2 2; 3 4"},
    {"Mat(3)", "3"},
    {"<1, 2, 3; 4, 5, 6>", "1 2 3; 4 5 6"},
    {"<<1, 2, 3> | <4, 5, 6>>", "1 4; 2 5; 3 6"},
    {"<<1 | 2 | 3>, <4 | 5 | 6>>", "1 2 3; 4 5 6"},
    {"<1, 2>", "1; 2"},
    {"<1 | 2>", "1 2"},
    {"Matrix(2, 3, {(1, 2) = 5, (2, 3) = 1/2}, storage = sparse)", "0 5 0; 0 0 1/2"},
    {"matrix(data = c(1, 2, 3, 4), ncol = 2, dimnames = list(c(\"a)\", \"b\"), NULL))", "1 3; 2 4"},
    {" [1] 1.0 2.5\n [3] 4.0\n", "1 5/2 4"},
    {"2×2 SparseMatrixCSC{Float64, Int64} with 1 stored entry:\n  ⋅   2.5\n  ⋅    ⋅ \n", "0 5/2; 0 0"},
    {"\n  2×2 int32 matrix\n\n   1   2\n   3   4\n", "1 2; 3 4"},
};

static const char *const refused[][2] = {
    {"[1 2; 3]", "in:2:11: row 2 has 1 entry, but the first row has 2"},
    {"[1 2\nRbar = [1]", "in:2:5: this matrix is not closed"},
    {"[1 2", "not closed"},
    {"np.array([[1.5, 2], [1, 2]], dtype=int)", "this type would change an entry"},
    {"torch.tensor([[1, 2.5]], dtype=torch.long)", "this type would change an entry"},
    {"np.array([[1, 2], [0, 1]], dtype=bool)", "this type would change an entry"},
    {"np.array([[np.int64(1.5), 1]])", "this type would change an entry"},
    {"Matrix([[Integer(3/2), 1]])", "this type would change an entry"},
    {"np.array([[7//2, 3], [1, 1]])", "a//b rounds down"},
    {"np.array([7//2, 3])", "a//b rounds down"},
    {"np.array([[2^3, 1], [0, 1]])", "in:2:17: in Python ^ is exclusive or"},
    {"2^3 * torch.tensor([[1]])", "exclusive or"},
    {"np.array([[7 % 2,\n 1]])", "in Python % is a remainder"},
    {"Matrix([[7, 5]]) % 2", "is no remainder"},
    {"Matrix([3, 4, 12])", "a column in SymPy and a row in Maple"},
    {"[1, 2 sqrt(2), 3]", "in:2:11: this row has both commas and spaces"},
    {"[1, 2 (3)]", "both commas and spaces"},
    {"[1, 2 -3]", "both commas and spaces"},
    {"[1,5 2,5]", "decimal comma"},
    {"[[1 -2, 3]]", "both commas and spaces"},
    {"[1,,2]", "expected a number"},
    {"[1.2.3]", "between entries"},
    {"[0x10]", "between entries"},
    {"[1e]", "between entries"},
    {"[1\u202f234]", "outside ASCII"},
    {"[50% 1\n2]", "percentage"},
    {"[1/0]", "in:2:7: division by zero"},
    {"[0^-1]", "division by zero"},
    {"[1 NaN]", "NaN"},
    {"[1+2i]", "complex"},
    {"[cos(1)]", "rational multiple of pi"},
    {"[tan(pi/2)]", "infinite"},
    {"[(-8)^(1/3)]", "disagree"},
    {"[sqrt(pi)]", "irrational"},
    {"[pi]", "irrational"},
    {"[sqrt(-1)]", "not real"},
    {"[2^0.333]", "exponent"},
    {"[2^3^2]", "disagree"},
    {"[1/2√4]", "disagree"},
    {"[[1 2] [3 4]]", "disagree"},
    {"[[1 2], [3 4]]", "disagree"},
    {"[1;2;;3;4]", "Julia"},
    {"[[[1]]]", "three dimensions"},
    {"[[1, 2, ..., 9]]", "left out"},
    {"[[1 2]\n ...\n [3 4]]", "left out"},
    {"[[1 2 ...\n 8 9]]", "left out"},
    {"{{1 2}}", "expected \"}\""},
    {"\\begin{pmatrix} 1 & 2 \\\\ & 3 \\end{pmatrix}", "expected a number"},
    {"\\begin{pmatrix} 1\\frac12 \\end{pmatrix}", "expected \"\\end\""},
    {"\\begin{vmatrix} 1 \\end{vmatrix}", "environment"},
    {"[1 2] + [3 4]", "end of the line"},
    {"[1 2]^2", "end of the line"},
    {"2 / [1 2]", "divide"},
    {"1 2", "end of the line"},
    {"\n Columns 3 through 4\n 1 2", "expected column 1"},
    {"[]", "no entries"},
    {"<<1, 2>, <3, 4>>", "expected \">\""},
    {"matrix(c(1, 2, 3), 2, 2)", "3 entries do not make"},
    {"\n   (1,1)        5\n   (2,2)        7\n", "does not give its size"},
    {"3×2 Matrix{Int64}:\n 1  2\n 3  4\n", "announces 3 x 2"},
    {"9×2 Matrix{Int64}:\n 1  2\n ⋮\n 3  4\n", "left out"},
    {"⎡ 2/3⎤\n⎣2   ⎦", "several lines"},
};

static const char *const past_limits[][2] = {
    {"1e100001", "exponent"},
    {"1e-99999999999999999999999", "exponent"},
    {"2^1000000", "exponent"},
    {"(10^100000)^100000", "bits"},
    {"sqrt(2+sqrt(2+sqrt(2+sqrt(2+sqrt(2)))))", "degree 16"},
    {"sqrt(2)+sqrt(3)+sqrt(5)+sqrt(7)+sqrt(11)+sqrt(13)", "5 independent"},
    {"sqrt((sqrt(2) - 7253^222 * 7253^(1/2))^2)", "their length"},
    {"sqrt((1 + sqrt(2)*1e-300) * (1 + sqrt(3)*1e-300))", "their length"},
    {"(1 + sqrt(2))^100000", "their length"},
    {"sqrt(2e9999)", "their length"},
    {"cos(pi/37)", "degree 16"},
    {"cos(pi/7) + 2^(1/7)", "degree 16"},
};

static void check_refusals(const char *const (*rows)[2], slong count, dlce_status status) {
    for (slong k = 0; k < count; k++) {
        char *text = string_printf("step\nR = %s", rows[k][0]);
        ok_refused(text, 0, status, rows[k][1]);
        flint_free(text);
    }
}

static void check_repeated(const char *start, const char *piece, slong count, const char *message) {
    char *text = allocate((slong)strlen(start) + count * (slong)strlen(piece) + 1, 1),
         *end = stpcpy(text, start);
    for (slong k = 0; k < count; k++)
        end = stpcpy(end, piece);
    ok_refused(text, 0, DLCE_UNDECIDED, message);
    flint_free(text);
}

int main(void) {
    static const char *const openings[] = {"step\nR = ", "A = ", ""};
    for (slong k = 0; k < COUNT_OF(pasted); k++) {
        for (slong o = 0; o < COUNT_OF(openings); o++) {
            char *text = string_printf("%s%s", openings[o], pasted[k][0]);
            ok_reads(text, strlen(text), pasted[k][1]);
            flint_free(text);
        }
    }
    check_refusals(refused, COUNT_OF(refused), DLCE_BAD_INPUT);
    check_refusals(past_limits, COUNT_OF(past_limits), DLCE_UNDECIDED);
    check_repeated("step\nR = ", "(", 100000, "nested");
    check_repeated("step\nR = ", "√", 100000, "nested");
    check_repeated("step\nR = ", "2^{", 100000, "nested");
    check_repeated("step\nR = ", "7", LIMIT_DIGITS + 1, "100001 digits");
    check_repeated("step\nR = [", "1e100000 ", 10000, "limit on arithmetic");
    return done_testing();
}
