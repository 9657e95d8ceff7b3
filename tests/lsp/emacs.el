;;; emacs.el --- The editing session of emacs.sh  -*- lexical-binding: t -*-

(require 'eglot)

;; Emacs comes without a mode for Elm.
(define-derived-mode elm-mode prog-mode "Elm")
(add-to-list 'auto-mode-alist '("\\.elm\\'" . elm-mode))
(setq make-backup-files nil
      eglot-sync-connect 60)
(electric-indent-mode -1)

(defun holly-visit (file)
  (find-file file)
  (apply #'eglot (eglot--guess-contact)))

(defun holly-type (file keys)
  "Type KEYS into a new FILE, which eglot formats as they come."
  (holly-visit file)
  (dolist (key (string-to-list keys))
    (setq last-input-event key
          last-command-event key)
    (self-insert-command 1 key))
  (save-buffer))

(holly-type "a.gruel" "fn f() {\n  let a=1;\nif a {\ng( a,2 );\n}\n}\n")
(holly-type "a.dws" "begin\n  a:=1;\nend;\n")
(holly-type "a.pas" "begin\n  a:=1;\nend;\n")

(holly-visit "Main.elm")
(search-forward "Shapes.a")
(let ((found (xref-item-location (car (xref-backend-definitions 'eglot "area")))))
  (cl-assert (string-suffix-p "Shapes.elm" (xref-location-group found)))
  (cl-assert (= (xref-location-line found) 3)))
(eglot-rename "size")
(save-some-buffers t)
