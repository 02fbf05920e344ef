/** A sentence of 60 words, in the style of the Penn Treebank. */
export const sentence = `(S
  (SBAR (IN Although)
    (S (NP (DT the) (JJ old) (NN keeper))
      (VP (VBD had)
        (VP (VBN promised) (NP (PRP$ his) (JJS youngest) (NN daughter))
          (SBAR (IN that)
            (S (NP (PRP he))
              (VP (MD would)
                (VP (VB leave) (NP (DT the) (NN lighthouse))
                  (PP (IN before) (NP (NP (DT the) (JJ first) (NN storm)) (PP (IN of) (NP (NN winter)))))))))))))
  (NP (NP (DT the) (NNS fishermen))
    (SBAR (WHNP (WP who))
      (S (VP (VBD sailed) (PP (IN past) (NP (DT the) (JJ northern) (NNS rocks))) (PP (IN in) (NP (NNP December)))))))
  (ADVP (RB still))
  (VP
    (VP (VBD saw)
      (S (NP (PRP$ his) (JJ yellow) (NN lamp))
        (VP (VBG turning) (ADVP (RB slowly)) (PP (IN above) (NP (DT the) (JJ black) (NN water))))))
    (CC and)
    (VP (VBD told) (NP (NP (NN everyone)) (PP (IN in) (NP (DT the) (JJ small) (NN village))))
      (SBAR (IN that)
        (S (NP (NN nothing))
          (VP (MD could) (ADVP (RB ever))
            (VP (VB persuade) (NP (PRP him))
              (S (VP (TO to) (VP (VB live) (PP (IN on) (NP (JJ dry) (NN land)))))))))))))
`;

/** It accepts any tree of that style, and gives each phrase a spine. */
export const anySentence = `Phrase -> /[A-Z]+/((Phrase | Tagged)+)
Tagged -> /.+/(/.+/)
`;
