#include "interpreter/missing.hpp"

#include <string>

namespace antideriv::script {

bool is_known_from_maxima(std::string_view name) {
    constexpr std::string_view names =
        " algsys allroots antidiff assoc at atvalue augcoefmatrix bc2 bern bfloat cabs carg catch cf cfdisrep "
        "changevar charpoly coefmatrix collectterms combine concat conjugate content create_list define defint delete "
        "depends desolve determinant disp display distrib divisors draw draw2d draw3d eigenvalues eigenvectors "
        "eliminate emptyp endcons eval_string factcomb factorsum fib fifth find_root flatten floatnump fourth fullmap "
        "gcdex genmatrix hgfred horner ic1 ic2 ident ifactors imagpart intersection invert isolate jacobian lcm "
        "ldefint ldisplay lmax lmin logarc lopow lsum makefact makegamma maplist matrix max min minfactorial mod "
        "multthru next_prime niceindices nroots nterms ode2 pade plot2d plot3d polarform powerseries primep printf "
        "quad_qag quad_qagi quad_qags random rank ratdenom ratdiff ratnumer ratnump realpart realroots rectform remove "
        "remvalue risch romberg rootscontract round scanmap sconcat setify simplify_sum solve_rec sort specint string "
        "sublis sublist sublist_indices substpart subvar sumcontract tex third throw tlimit to_poly_solve totient "
        "transpose trigrat trunc union unique xthru ";
    return name.size() > 1 && names.find(' ' + std::string(name) + ' ') != std::string_view::npos;
}

}  // namespace antideriv::script
